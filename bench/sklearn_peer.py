"""Times scikit-learn on rows of doubles. Arguments: the file, and the number of dimensions."""
import json
import resource
import sys
import time
import warnings

import numpy
from sklearn.cluster import SpectralClustering

warnings.simplefilter("ignore")
points = numpy.fromfile(sys.argv[1]).reshape(-1, int(sys.argv[2]))
times = []
while len(times) < 3 and sum(times) <= 5:
    start = time.perf_counter()
    labels = SpectralClustering(
        6,
        affinity="nearest_neighbors",
        n_neighbors=15,
        eigen_solver="lobpcg",
        assign_labels="cluster_qr",
        random_state=0,
    ).fit_predict(points)
    times.append(time.perf_counter() - start)
kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps({"seconds": min(times), "kilobytes": kilobytes, "labels": labels.tolist()}))
