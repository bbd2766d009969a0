/** A run of each process on test-data. */

const STATIONS = { dem: 'dem.asc', stations: 'stations.csv', radius: '4000' };
const GRID = { dem: 'dem.asc', radius: '4000', area: '634000,5184000,646000,5192000' };
const POINTS = { points: 'benchmarks.csv', geoid: 'geoid.xyz' };
const FIELD = { anomalies: 'country/anomalies.csv' };
const MODEL = { globalModel: 'country/model.gfc' };

/** @type {Record<string, Record<string, string>>} */
export const EXAMPLES = {
  'geoid:TerrainCorrection': STATIONS,
  'geoid:TerrainEffect': STATIONS,
  'geoid:TerrainCorrectionGrid': GRID,
  'geoid:TerrainEffectGrid': GRID,
  'geoid:GravityAnomalies': { ...STATIONS, stations: 'gravity.csv' },
  'geoid:CorrectionSurface': { ...POINTS, eliminate: 'true' },
  'geoid:CrossValidate': POINTS,
  'geoid:DetectOutliers': POINTS,
  'geoid:SelectPoints': POINTS,
  'geoid:ConvertHeights': POINTS,
  'geoid:PhysicalHeights': { points: 'gravity.csv', pointsCrs: 'EPSG:32632', inputKind: 'NORMAL' },
  'geoid:FitCovariance': FIELD,
  'geoid:Collocation': { ...FIELD, targets: 'country/truth.csv', quantities: 'XI,ETA' },
  'geoid:CollocationGrid': { ...FIELD, cellSize: '0.04' },
  'geoid:GlobalModel': { ...MODEL, points: 'country/truth.csv' },
  'geoid:GlobalModelGrid': { ...MODEL, dem: 'country/dem.asc' },
  'geoid:ComputeGeoid': { ...FIELD, ...MODEL, dem: 'country/dem.asc', points: 'country/truth.csv' },
  'geoid:DemAccuracy': { dem: 'dem.asc', targetError: '3' },
};

/**
 * Whether the files of an example are published.
 * @param {string} id
 * @param {string[]} published
 */
export function canRun(id, published) {
  return id in EXAMPLES && Object.values(EXAMPLES[id]).every((value) => !/\.[a-z]+$/.test(value) || published.includes(value));
}
