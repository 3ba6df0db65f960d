import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { judgeTables } from "../../harness/convergence/study-order.js";
import { parseTables, readTables } from "../../harness/formats/table/read.js";
import { numbersOf } from "../../harness/formats/table/table.js";
import { isInputError } from "../../kernels/core/errors.js";
import { scratch, seeded } from "../support/environment.js";

const judge = (text, options = {}) => judgeTables(parseTables(text, "t.txt"), { expect: "2", ...options }).series;
const pairs = ({ levels }) => levels.map(({ size, error }) => [size, error]);
const CLEAN = [
  [0.5, 0.04],
  [0.25, 0.01],
  [0.125, 0.0025],
];

const FORMS = {
  CSV: "h,L2\n0.5,0.04\n0.25,0.01\n0.125,0.0025",
  "quoted CSV": '"h","L2, ""abs"""\r\n"0.5","0.04"\r\n"0.25","0.01"\r\n"0.125","0.0025"\r\n',
  "a header cell of two lines": 'h,"L2\nerror"\n0.5,0.04\n0.25,0.01\n0.125,0.0025\n',
  "a title, units and empty rows": "Run of 3 May,\n,\nh,L2\n[m],[-]\n0.5,0.04\n,\n0.25,0.01\n0.125,0.0025\n,\n",
  "semicolons and decimal commas": "sep=;\nh;L2\n0,5;4,0E-02\n0,25;0,01\n0,125;0,0025\n",
  "quoted decimal commas": 'h,L2\n"0,5","0,04"\n"0,25","0,01"\n"0,125","0,0025"\n',
  "spaces and decimal commas": "h L2\n0,5 0,04\n0,25 0,01\n0,125 0,0025\n",
  "a pandas index": ",h,L2\n0,0.5,0.04\n1,0.25,0.01\n2,0.125,0.0025\n",
  "TSV with an empty rate": "h\trate\tL2\n0.5\t\t0.04\n0.25\t2\t0.01\n0.125\t2\t0.0025\n",
  "tabs that pad": "h\t\tL2\n0.5\t\t0.04\n0.25\t\t0.01\n0.125\t0.0025\n",
  "a commented header": "# made by solve.py\n# h L2\n0.5 0.04\n0.25 0.01\n0.125 0.0025\n",
  "no header": "0.5 0.04\n0.25 0.01\n0.125 0.0025\n",
  "rows in any order": "h,L2\n0.25,0.01\n0.125,0.0025\n0.5,0.04\n",
  "a log with a warning among the rows":
    "Using 4 threads\nN  L2 error  order  iterations  time (s)\n-----\n2  4.0e-2  -  5  0.1\n4  1.0e-2  2.00  9  0.4\nWARNING: slow solve\n8  2.5e-3  2.00  17  1.9\nDone in 2.4 s\n",
  "a message with a word for each column": "h L2\n0.5 0.04\n0.25 0.01\niterations exceeded\n0.125 0.0025\n",
  "a log that ends with timings":
    "h L2\n0.5 0.04\n0.25 0.01\n0.125 0.0025\nmean order 2.0\nElapsed 3.2\n\n+---+---+\n| Section | no. calls | wall time | % of total |\n| solve | 3 | 0.3s | 10% |\n| output | 3 | 2.7s | 90% |\n",
  "a printed pandas frame": "       h     err\n0  0.500  0.0400\n1  0.250  0.0100\n2  0.125  0.0025\n",
  "remarks after the numbers": "h e\n0.5 0.04 # too coarse\n0.25 0.01\n0.125 0.0025 ! fine\n",
  "deal.II's log stream": "DEAL::h L2\nDEAL::0.5 0.04\nDEAL::0.25 0.01\nDEAL::0.125 0.0025\n",
  "a first row without its rate": "N L2 rate\n2 4.0e-2\n4 1.0e-2 2.00\n8 2.5e-3 2.00\n",
  "a short first row set apart": "N L2 rate\n2 4.0e-2\n\n4 1.0e-2 2.00\n\n8 2.5e-3 2.00\n",
  "rates of 0 in the first row, under any name":
    " nx err p\n 2 0.4000D-01 0.00\n 4 0.1000D-01 2.00\n 8 0.2500D-02 2.00\n",
  "rates in brackets": "N  error (rate)\n2  4.0e-2 (--)\n4  1.0e-2 (2.00)\n8  2.5e-3 (2.00)\n",
  "a header before each row": "h L2\n0.5 0.04\nh L2\n0.25 0.01\nh L2\n0.125 0.0025\n",
  "labelled lines": "start\nh = 0.5, L2 error = 0.04\nh = 0.25, L2 error = 0.01\nh = 0.125, L2 error = 0.0025\n",
  "a quantity on each line": "h,0.5,0.25,0.125\nL2,0.04,0.01,0.0025\nrate,-,2,2\n",
  "grids as 2x2": "mesh,L2\n2x2,0.04\n4x4,0.01\n8x8,0.0025\n",
  "a box drawn in colour":
    "┌───┬───┐\n│ \x1b[1mh\x1b[0m │ L2 │\n├───┼───┤\n│ 0.5 │ 0.04 │\n│ 0.25 │ 0.01 │\n│ 0.125 │ 0.0025 │\n└───┴───┘\n",
  Markdown:
    "# Results\n\n| $h$ | **L2** | EOC |\n|:-|--:|---|\n| 1/2 | 0.04 | |\n| 1/4 | `0.01` | 2 |\n| 1/8 | **0.0025** | 2 |\n\nText.\n",
  LaTeX: String.raw`\begin{tabular}{l@{ }rr}\toprule
    & \multicolumn{2}{c}{$u$} \\ \cmidrule(lr){2-3}
    $h$ & $\|e\|_{L^2}$ & rate \\ \midrule % 1 & 2 \\
    $\frac{1}{2}$ & $4.0\times10^{-2}$ & -- \\
    $2^{-2}$ & \num{1e-2} & 2.0 \\[2pt]
    0.125 & $2.5 \cdot 10^{-3}$ & \textbf{2.0}
    \end{tabular}`,
  "JSON records":
    '{"runs": [{"h": 0.5, "errors": {"L2": 0.04}}, {"h": 0.25, "errors": {"L2": 1e-2}}, {"h": 0.125, "errors": {"L2": 0.0025}}]}',
  "JSON columns": '// note\n{"name": "p1", "h": [0.5, 0.25, 0.125], "L2": [0.04, 0.01, 0.0025]}',
  "JSON rows": '{"columns": ["h", "L2"], "index": [0, 1, 2], "data": [[0.5, 0.04], [0.25, 0.01], [0.125, 0.0025]]}',
  "JSON from pandas": '{"h":{"0":0.5,"1":0.25,"2":0.125},"L2":{"0":0.04,"1":0.01,"2":0.0025}}',
  "JSON lines": '{"h": 0.5, "L2": 0.04}\n{"h": 0.25, "L2": 0.01}\n{"h": 0.125, "L2": 0.0025}\n',
  Tecplot: 'TITLE = "a"\nVARIABLES = "h"\n"L2"\nZONE T="n=7",\n I=3, F=POINT\n0.5 0.04\n0.25\n0.01\n0.125, 0.0025\n',
};

describe("forms of tables", () => {
  for (const [form, text] of Object.entries(FORMS)) {
    it(`reads ${form} as the clean table`, () => expect(judge(text).map(pairs)).to.eql([CLEAN]));
  }

  it("reads UTF-16 with a byte-order mark", () => {
    const folder = scratch({ "t.csv": Buffer.from(`\ufeff${FORMS.CSV}`, "utf16le") });
    expect([...numbersOf(readTables(join(folder, "t.csv"))[0], 1)]).to.eql([0.04, 0.01, 0.0025]);
  });

  it("parts Fortran fields that touch", () => {
    const [table] = parseTables("x u\n 0.10E+01-0.20E+01\n 0.20E+01-0.40E-01\n", "t");
    expect([...numbersOf(table, 1)]).to.eql([-2, -0.04]);
  });

  it("tells thousands from decimals by the other numbers", () => {
    for (const text of ["dofs;e\n1.024;0,5\n4.096;0,125\n", "dofs;e\n1,024;0.5\n4,096;0.125\n"]) {
      expect([...numbersOf(parseTables(text, "t")[0], 0)]).to.eql([1024, 4096]);
    }
  });

  it("starts a new table where the sizes start again under a title", () => {
    const series = judge("h L2\nP1\n0.5 0.04\n0.25 0.01\nP2\n0.5 0.008\n0.25 0.001\n");
    expect(series.map(({ observed }) => Math.round(observed))).to.eql([2, 3]);
  });

  const REFUSED = {
    "stars for a number": ["h L2\n0.5 0.04\n0.25 ******\n", /t.txt: line 3, column 2 \(L2\).*did not fit/],
    "stars that touch the size": ["h L2\n0.500 0.04\n0.250******\n", /line 3, column 2/],
    "an empty cell": ["h,L2\n0.5,0.04\n0.25,\n0.125,0.0025\n", /line 3, column 2 \(L2\): the cell is empty/],
    "an empty first error": ["h,u,p\n0.5,0.04,\n0.25,0.01,0.1\n", /line 2, column 3 \(p\): the cell is empty/],
    "a gap in aligned text": ["h     L2    H1\n0.50  0.04  0.4\n0.25        0.2\n", /line 3, column 2 \(L2\)/],
    "a last row that is cut off": ["h L2\n0.5 0.04\n0.25 0.01\n0.125", /line 4, column 2/],
    "a word in the last row": ["h L2\n0.5 0.04\n0.25 0.01\n\n0.125 diverged\n", /line 5, column 2.*"diverged"/],
    "words after the first row": ["h L2\n0.5 0.04 did not converge\n0.25 0.01\n0.125 0.0025\n", /line \d/],
    "a damaged first size": ["h,L2\nn/a,0.04\n0.25,0.01\n0.125,0.0025\n", /line 2, column 1/],
    "a row with another separator": ["h,L2\n0.5,0.04\n0.25,0.01\n0.125;0.5\n", /line 4, column 1/],
    "decimal commas among commas": ["h,L2\n0,5,0,04\n0,25,0,01\n", /line 2, column 3.*need quotes/],
    "a comma that may be either": ["N;L2\n2;4,000\n4;1,000\n", /line 2, column 2.*decimals or thousands/],
    "a missing key": ['[{"h": 0.5, "L2": 1},\n{"h": 0.25}]', /line 2, column 2 \(L2\): the cell is empty/],
    "broken JSON": ['[{"h": 0.5, "L2": 1},\n{"h": 0.25', /line 2.*not valid JSON/],
    "a short Tecplot zone": ['VARIABLES="h","L2"\nZONE I=3\n0.5 1\n0.25 0.25\n', /line 2.*declares 3 points/],
    "Tecplot blocks": ['VARIABLES="h","L2"\nZONE I=2 F=BLOCK\n0.5 0.25\n1 0.25\n', /DATAPACKING=POINT/],
    "an empty file": ["\n", /t.txt: the file is empty/],
    "a header alone": ["h,L2\n", /no table of numbers/],
  };
  for (const [fault, [text, message]] of Object.entries(REFUSED)) {
    it(`names the place of ${fault}`, () => expect(() => judge(text)).to.throw(message));
  }

  const rows = fc.array(fc.tuple(...Array(3).fill(fc.double({ noNaN: true }))), { minLength: 2, maxLength: 8 });
  const separators = fc.constantFrom(",", ", ", ";", "\t", " ", "   ", " | ");
  const write = (cells, separator) => [["x", "u", "v"], ...cells].map((row) => row.join(separator)).join("\n");

  it("returns any numbers exactly, under any separator", () => {
    const roundTrip = (values, separator) => {
      const [table] = parseTables(`Solver 2.1 starts\n${write(values, separator)}\nfinished\n`, "t");
      for (const k of [0, 1, 2]) expect([...numbersOf(table, k)]).to.eql(values.map((row) => Number(String(row[k]))));
    };
    fc.assert(fc.property(rows, separators, roundTrip), seeded);
  });

  it("never loses a row that has a damaged cell", () => {
    const damage = fc.constantFrom("******", "oops", "n/a", "1.2.3", "-", "?");
    const reported = (values, separator, text, row, column) => {
      const cells = values.map((row) => [...row]);
      cells[row % cells.length][column] = text;
      const [table] = parseTables(write(cells, separator), "t");
      expect(() => numbersOf(table, column)).to.throw(`line ${2 + (row % cells.length)}, column ${column + 1}`);
    };
    fc.assert(fc.property(rows, separators, damage, fc.nat(), fc.nat(2), reported), { ...seeded, numRuns: 500 });
  });

  it("answers a mutilated file with a result or an input error", () => {
    const scraps = fc.string({ unit: fc.constantFrom(...'\n\t ,;|&"\\{}[]-*#=:.01eh'), maxLength: 4 });
    const survives = (text, edits) => {
      const edit = (whole, [at, cut, scrap]) =>
        whole.slice(0, at % text.length) + scrap + whole.slice((at % text.length) + cut);
      try {
        judge(edits.reduce(edit, text));
      } catch (error) {
        if (!isInputError(error)) throw error;
      }
    };
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), scraps), { maxLength: 5 });
    fc.assert(fc.property(fc.constantFrom(...Object.values(FORMS)), edits, survives), { ...seeded, numRuns: 3000 });
  });
});
