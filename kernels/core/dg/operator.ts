export { plainOperator as conservationOperator } from "./plain-operator.js";
