name: thea2mc
description: Check, compile or export mods for Thea 2, with annotations and a job summary.
branding:
  icon: layers
  color: green

inputs:
  command:
    description: check, compile, diff, status, export or restore.
    default: check
  path:
    description: The mod's folder, or the game's.
    default: .
  mods:
    description: These mods alone, in this order, with commas between. Needs a game.
    default: ""
  default:
    description: "The default action: merge, add, overwrite, diff or text."
    default: ""
  strict:
    description: true to fail where a MOD_PARAM cannot be followed.
    default: ""
  infer-proto:
    description: true to ADD to what the prototypes declare as lists.
    default: ""
  fail-on-warnings:
    description: true to treat warnings as errors.
    default: ""
  config:
    description: A settings file to use in place of thea2mc.json.
    default: ""
  facts:
    description: A file from "thea2mc check --save-facts", to check a mod against in place of a game.
    default: ""
  out:
    description: The folder that compile or export writes to.
    default: ""
  report:
    description: Where to write the HTML report.
    default: ""

outputs:
  ok:
    description: true if there was no error.
    value: ${{ steps.run.outputs.ok }}
  errors:
    description: The number of errors.
    value: ${{ steps.run.outputs.errors }}
  warnings:
    description: The number of warnings, conflicts included.
    value: ${{ steps.run.outputs.warnings }}
  conflicts:
    description: The number of conflicts.
    value: ${{ steps.run.outputs.conflicts }}
  changes:
    description: The number of changes that the mods make.
    value: ${{ steps.run.outputs.changes }}
  fingerprint:
    description: The fingerprint of the merged result, where there is a game.
    value: ${{ steps.run.outputs.fingerprint }}
  report:
    description: The full path of the HTML report, if one was asked for.
    value: ${{ steps.run.outputs.report }}

runs:
  using: composite
  steps:
    - uses: denoland/setup-deno@v2
      with:
        deno-version: 2.9.6
        # So that a later step that runs "deno" gets the workflow's own.
        deno-binary-name: deno-thea2mc
    - id: run
      shell: bash
      # Inputs reach the script as variables only, so that none can become shell code.
      env:
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_PATH: ${{ inputs.path }}
        INPUT_MODS: ${{ inputs.mods }}
        INPUT_DEFAULT: ${{ inputs.default }}
        INPUT_STRICT: ${{ inputs.strict }}
        INPUT_INFER_PROTO: ${{ inputs.infer-proto }}
        INPUT_FAIL_ON_WARNINGS: ${{ inputs.fail-on-warnings }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_FACTS: ${{ inputs.facts }}
        INPUT_OUT: ${{ inputs.out }}
        INPUT_REPORT: ${{ inputs.report }}
      run: |
        refuse() { echo "::error title=thea2mc usage::$1"; exit 2; }
        value() { if [[ -n $2 ]]; then args+=("--$1=$2"); fi; }
        switch() {
          case $2 in
            true) args+=("--$1") ;;
            false) args+=("--no-$1") ;;
            "") ;;
            *) refuse "The input $1 must be true or false." ;;
          esac
        }
        case $INPUT_COMMAND in
          check | compile | diff | status | export | restore) ;;
          *) refuse "The input command must be check, compile, diff, status, export or restore." ;;
        esac
        path=${INPUT_PATH:-.}
        if [[ $path == -* ]]; then path=./$path; fi
        args=("$INPUT_COMMAND" "$path")
        value mods "$INPUT_MODS"
        value default "$INPUT_DEFAULT"
        value config "$INPUT_CONFIG"
        value facts "$INPUT_FACTS"
        value out "$INPUT_OUT"
        value report "$INPUT_REPORT"
        switch strict "$INPUT_STRICT"
        switch infer-proto "$INPUT_INFER_PROTO"
        switch fail-on-warnings "$INPUT_FAIL_ON_WARNINGS"
        # Where this version is in its cache already, setup-deno puts that first on the PATH, under the usual name.
        deno=$(command -v deno-thea2mc || command -v deno)
        DENO_NO_PACKAGE_JSON=1 "$deno" run --quiet --frozen --config "$GITHUB_ACTION_PATH/deno.json" \
          -A "$GITHUB_ACTION_PATH/main.ts" "${args[@]}"
