"""Times a peer on rows of doubles. Arguments: the peer, the file, the dimensions and the metric."""
import json
import resource
import sys
import time
import warnings

import numpy

warnings.simplefilter("ignore")
peer, path, dimensions, metric = sys.argv[1:]
points = numpy.fromfile(path).reshape(-1, int(dimensions))

if peer == "scikit-learn":
    from sklearn.cluster import SpectralClustering

    def cluster():
        return SpectralClustering(
            6,
            affinity="nearest_neighbors",
            n_neighbors=15,
            eigen_solver="lobpcg",
            assign_labels="cluster_qr",
            random_state=0,
        ).fit_predict(points).tolist()

else:
    import igraph
    from umap import UMAP

    def cluster():
        links = UMAP(15, metric=metric, transform_mode="graph").fit(points).graph_.tocoo()
        upper = links.row < links.col
        graph = igraph.Graph(len(points), numpy.c_[links.row[upper], links.col[upper]].tolist())
        return graph.community_leiden("modularity", weights=links.data[upper].tolist()).membership


# A first call may compile, so there is always a second.
times = []
while len(times) < 2 or (len(times) < 3 and sum(times) <= 30):
    start = time.perf_counter()
    labels = cluster()
    times.append(time.perf_counter() - start)
kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps({"seconds": min(times), "first": times[0], "kilobytes": kilobytes, "labels": labels}))
