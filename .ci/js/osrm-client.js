// Asks the server at the given URL through osrm-rest-client, and prints the answers for OsrmClientIT.
import process from 'node:process';
import client from 'osrm-rest-client';

const osrm = client.OSRM({ osrm: process.argv[2] });
const coordinates = [[7.42, 43.73], [7.43, 43.745]];

console.log(JSON.stringify({
  route: await osrm.route({ coordinates, steps: true, geometries: 'geojson', radiuses: [500, 'unlimited'] }),
  table: await osrm.table({ coordinates, annotations: 'duration,distance', sources: [0, 1] }),
  nearest: await osrm.nearest({ coordinates: [coordinates[1]], number: 2 }),
  refusal: await osrm.nearest({ coordinates: [[11, 48]] }).catch((error) => error.response.body),
}));
