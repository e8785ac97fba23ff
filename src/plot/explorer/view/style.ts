/** The explorer's own styles. A host may set `--height`, that of the map on a wide screen. */
export const STYLE = `
:host { display: block; container-type: inline-size; font: 14px/1.4 system-ui, sans-serif; color: #222 }
* { box-sizing: border-box }
[hidden] { display: none !important }
button, input, select { font: inherit; color: inherit; min-height: 34px; max-width: 100%; padding: 4px 10px; border: 1px solid #bbb; border-radius: 6px; background: #fff }
button { cursor: pointer }
button:hover { background: #f1f5f9 }
button:disabled { opacity: 0.4; cursor: default }
.bar { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; margin: 0 0 8px }
.panel .bar { margin-top: 6px }
.bar input { flex: 1 1 140px; min-width: 0 }
.bar select { max-width: 190px }
.body { display: grid; grid-template-columns: minmax(0, 1fr) min(360px, 38%); gap: 12px; height: var(--height, 560px); min-height: 360px }
.tabular { grid-template-columns: minmax(0, 1fr) min(600px, 46%) }
.map { position: relative; min-height: 0; overflow: hidden; border: 1px solid #ddd; border-radius: 6px; background: #fff }
canvas { position: absolute; width: 100%; height: 100%; cursor: grab; touch-action: none; outline-offset: -2px }
.zoom { position: absolute; right: 6px; bottom: 6px; display: flex; gap: 4px }
.legend { display: flex; flex-wrap: wrap; gap: 0 12px; max-height: 4.2em; overflow: auto; overflow-wrap: anywhere }
.tip { position: absolute; max-width: min(320px, 90%); padding: 6px 8px; border: 1px solid #bbb; border-radius: 6px; background: #fff; font-size: 12px; pointer-events: none; overflow-wrap: anywhere }
.panel { overflow: auto; overflow-wrap: anywhere; outline: none }
ul { margin: 0; padding: 0; list-style: none }
li { padding: 3px 0; border-top: 1px solid #eee }
.cluster { width: 100%; padding: 2px 4px; border: 0; text-align: left; outline-offset: -2px }
.trait { display: flex; gap: 10px; align-items: center; justify-content: space-between }
.profile { flex: none; width: 150px; font-size: 10px; color: #595959 }
.pair { display: flex }
.own { background: var(--color) }
.rest { background: #c4c4c4 }
.upright { display: flex; gap: 1px; height: 28px; border-bottom: 1px solid #999 }
.upright .pair { flex: 1; align-items: end }
.upright .pair div { flex: 1; height: var(--length) }
.ends { display: flex; gap: 4px; justify-content: space-between }
.lying { display: grid; grid-template-columns: 64px 1fr; gap: 0 4px; align-items: center }
.lying span { overflow: hidden; text-align: right; text-overflow: ellipsis; white-space: nowrap }
.lying .pair { flex-direction: column; border-left: 1px solid #999 }
.lying .pair div { width: var(--length); height: 5px }
.grid { max-height: 60vh; overflow: auto; margin-bottom: 6px }
table { border-collapse: collapse; font-size: 12px; font-variant-numeric: tabular-nums }
th, td { padding: 2px 10px 2px 0; text-align: left; vertical-align: top }
th { position: sticky; top: 0; background: #fff; white-space: nowrap }
td { border-top: 1px solid #eee }
td div { width: max-content; max-width: 24em }
.swatch { display: inline-block; width: 11px; height: 11px; margin-right: 6px; border-radius: 50% }
.uncolored .swatch { display: none }
.note { color: #595959; font-size: 12px }
h2 { margin: 8px 0 0; font-size: 16px }
h3 { margin: 14px 0 4px; font-size: 13px }
p { margin: 4px 0 }
@container (max-width: 640px) {
  .body { display: block; height: auto }
  .map { height: min(100cqw, 60vh); margin-bottom: 8px }
  .panel { max-height: 70vh }
}`;
