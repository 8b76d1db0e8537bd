// Switches between the views, by click or by arrow key.
import { byId } from './dom.js';
import { state, update, watch } from './state.js';

const NAMES = ['time', 'traffic', 'drive', 'compare', 'evolution'];

/** @type {Record<string, number | undefined>} */
const STEPS = { ArrowRight: 1, ArrowLeft: NAMES.length - 1 };

function show() {
  for (const name of NAMES) {
    const chosen = name === state.tab;
    Object.assign(byId(`tab-${name}`), { ariaSelected: String(chosen), tabIndex: chosen ? 0 : -1 });
    byId(name).hidden = !chosen;
  }
}

export function setUpTabs() {
  if (!NAMES.includes(state.tab)) update({ tab: NAMES[0] });
  NAMES.forEach((name, index) => {
    byId(`tab-${name}`).onclick = () => update({ tab: name });
    byId(`tab-${name}`).onkeydown = ({ key }) => {
      const step = STEPS[key];
      if (!step) return;
      update({ tab: NAMES[(index + step) % NAMES.length] });
      byId(`tab-${state.tab}`).focus();
    };
  });
  watch(['tab'], show);
  show();
}
