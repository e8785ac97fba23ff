/** The whole package as one module, for a page that has no bundler. */
export * from '../index';
export * from '../plot/index';
export { macrostateClusterAsync } from './web';
