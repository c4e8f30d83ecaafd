export { readAssets, type AssetData, type AssetKind } from './datasets/assets';
export { readLabelled, type LabelledData } from './datasets/labelled';
export { readRegression, type RegressionData } from './datasets/regression';
