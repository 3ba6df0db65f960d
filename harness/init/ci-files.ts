// The workflows that `init --ci` writes. `folder` leads from the top of the repository to the suite, and ends in a slash.

const PLUMBLINE = "npx --no plumbline";
/** Hosted runners differ from run to run, so they count instructions, which hardly depend on the processor. */
const BENCH = `${PLUMBLINE} bench --if-present --meter instructions --threshold 2`;
const RECORD = "--record --branch plumbline-history";
const PACKAGES = "valgrind # add what your solver needs";

function github(folder: string): string {
  const setUp = `    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24 }
      - name: Install programs
        run: |
          sudo apt-get update
          sudo apt-get install -y ${PACKAGES}
      - name: Install packages
        run: npm ci`;
  const upload = (name: string): string => `      - uses: actions/upload-artifact@v6
        if: \${{ !cancelled() }}
        with: { name: ${name}, path: "${folder}plumbline-out", if-no-files-found: ignore }`;
  const onMain = "github.ref == format('refs/heads/{0}', github.event.repository.default_branch)";
  return `name: plumbline
on:
  push:
  pull_request:
  workflow_dispatch:
    inputs:
      accept: { description: Take today's costs as the new normal, type: boolean }
permissions:
  contents: read
defaults:
  run: { shell: bash, working-directory: "./${folder}" }
jobs:
  verify:
    if: github.event_name == 'pull_request' || ${onMain}
    env:
      BASE: \${{ github.event.pull_request.base.sha }}
${setUp}
      - name: Fetch the base
        if: env.BASE != ''
        run: git fetch --no-tags --depth=1 origin "$BASE"
      - name: Verify
        run: ${PLUMBLINE} verify \${BASE:+--against "$BASE"}
      - name: Write the summary
        if: \${{ !cancelled() }}
        run: if [ -f plumbline-out/summary.md ]; then cat plumbline-out/summary.md >> "$GITHUB_STEP_SUMMARY"; fi
      - name: Compare costs with the base
        if: \${{ !cancelled() && env.BASE != '' }}
        run: ${BENCH} --against "$BASE" --summary "$GITHUB_STEP_SUMMARY"
${upload("plumbline-report")}
  history:
    if: github.event_name != 'pull_request' && ${onMain}
    permissions:
      contents: write
    env:
      ACCEPT: \${{ inputs.accept && 'yes' || '' }}
${setUp}
      - name: Record costs
        run: ${BENCH} ${RECORD} --machine github \${ACCEPT:+--accept} --summary "$GITHUB_STEP_SUMMARY"
${upload("plumbline-history")}
`;
}

const gitlab = (folder: string): string => `.plumbline:
  image: node:24
  before_script:
    - apt-get update
    - apt-get install -y ${PACKAGES}
    - git config --global --add safe.directory "$CI_PROJECT_DIR"
    - cd "./${folder}"
    - npm ci
    - mkdir -p plumbline-out

plumbline-verify:
  extends: .plumbline
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - |
      BASE="\${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-\${CI_MERGE_REQUEST_DIFF_BASE_SHA:-}}"
      status=0
      if [ -n "$BASE" ]; then git fetch --no-tags --depth=1 origin "$BASE"; fi
      ${PLUMBLINE} verify \${BASE:+--against "$BASE"} || status=$?
      if [ -n "$BASE" ]; then
        ${BENCH} --against "$BASE" --summary plumbline-out/summary.md || status=$?
      fi
      exit "$status"
  artifacts:
    when: always
    expose_as: Plumbline summary
    paths: ["${folder}plumbline-out/summary.md", "${folder}plumbline-out/report.html", "${folder}plumbline-out/results.json"]
    reports: { junit: "${folder}plumbline-out/junit.xml" }

# The job's token must be allowed to push. To take today's costs as the new normal, run a pipeline with ACCEPT set.
plumbline-history:
  extends: .plumbline
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - ${BENCH} ${RECORD} --machine gitlab \${ACCEPT:+--accept} --summary plumbline-out/summary.md
  artifacts:
    when: always
    paths: ["${folder}plumbline-out/"]
`;

export const CI_FILES = {
  github: { path: ".github/workflows/plumbline.yml", textOf: github },
  gitlab: { path: ".gitlab-ci.yml", textOf: gitlab },
};
export type CiService = keyof typeof CI_FILES;
