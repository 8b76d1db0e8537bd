// Starts the page.
/** @import { Overview } from './types.js' */
import { call, Refused } from './api.js';
import { setUpCompareView } from './compare-view.js';
import { setUpDayChart } from './day-chart.js';
import { setUpDriveView } from './drive-view.js';
import { setUpEvolutionView } from './evolution-view.js';
import { setUpMap } from './map.js';
import { complain } from './notice.js';
import { setUpRoadPopup } from './road-popup.js';
import { setUpRoads } from './roads.js';
import { fitRoutes, setUpRoutesView } from './routes-view.js';
import { setUpSpreadView } from './spread-view.js';
import { state, update } from './state.js';
import { setUpTabs } from './tabs.js';
import { setUpTimeView } from './time-view.js';
import { setUpTrafficView } from './traffic-view.js';
import { setUpTrip } from './trip.js';
import { setUpWaypoints } from './waypoints.js';
import { setUpWhen } from './when.js';

async function start() {
  document.body.className = 'no-route';
  setUpTabs();
  /** @type {Overview} */
  const overview = await call('traffic/map');
  const hasView = state.view !== '';
  if (state.points.length === 0) update({ points: overview.example });
  setUpWhen(overview);
  setUpMap(overview);
  setUpWaypoints();
  setUpRoadPopup();
  setUpRoutesView();
  setUpDayChart();
  setUpCompareView();
  setUpTimeView();
  setUpEvolutionView();
  setUpDriveView(overview.profile);
  setUpSpreadView(overview.profile);
  setUpTrafficView();
  await setUpTrip(overview.profile);
  if (!hasView) fitRoutes();
  setUpRoads();
}

start().catch((error) => {
  const noProfile = error instanceof Refused && error.status === 404;
  complain(noProfile ? 'This server has no traffic profile. Name one under traffic.profiles in its configuration.' : error);
});
