/** Stands for `@huggingface/transformers`, whose models are downloaded. An embedding here counts words. */

const DIMENSIONS = 384;

export async function pipeline(task: 'feature-extraction', model: string) {
  if (model !== 'onnx-community/all-MiniLM-L6-v2-ONNX')
    throw new Error(`No stand-in for ${task} by ${model}.`);
  const axisOf = new Map<string, number>();
  const embed = (text: string) => {
    const row = new Array<number>(DIMENSIONS).fill(0);
    for (const word of text.toLowerCase().match(/\w+/g) ?? []) {
      const axis = axisOf.get(word) ?? axisOf.size % DIMENSIONS;
      axisOf.set(word, axis);
      // Longer words say more of the topic.
      row[axis] += word.length;
    }
    return row;
  };
  return async (texts: string[], { pooling }: { pooling: 'mean' }) => {
    if (pooling !== 'mean') throw new Error('Without pooling, there is a row for each token.');
    return { tolist: () => texts.map(embed) };
  };
}
