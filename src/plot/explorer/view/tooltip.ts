/** The tooltip of the item under the pointer. */
import type { DescribedLevel, ExplorerData } from '../types';
import { make } from './dom';
import { clusterNameOf, itemLines } from './items';
import type { Parts } from './parts';

/** The distance of the tooltip from the pointer, in pixels. */
const TIP_OFFSET = 14;

export function showTooltip(
  { tip, canvas }: Parts,
  data: ExplorerData,
  level: DescribedLevel,
  item: number,
  pointer: MouseEvent,
): void {
  tip.hidden = false;
  tip.replaceChildren(make('strong', '', clusterNameOf(level, item)), ...itemLines(data, item));
  // The tooltip is measured at the left edge, where the frame does not make its lines wrap.
  tip.style.left = '0';
  tip.style.left = `${beside(pointer.offsetX, tip.offsetWidth, canvas.clientWidth)}px`;
  tip.style.top = `${beside(pointer.offsetY, tip.offsetHeight, canvas.clientHeight)}px`;
}

/** Where the tooltip starts along one axis: after the pointer if it fits there, or else before it. */
function beside(pointer: number, size: number, room: number): number {
  const after = pointer + TIP_OFFSET;
  const before = pointer - TIP_OFFSET - size;
  return Math.max(0, after + size <= room ? after : before);
}
