# The stages that build, test and inspect the source.

stage_test() { ./run test; }

# With a browser and a decimal-comma locale at hand, and every reference case that lies beside the checkout.
stage_cases() {
  ./run setup chromium locales
  mkdir "$scratch/locales"
  localedef --inputfile=de_DE --charmap=UTF-8 "$scratch/locales/de_DE.UTF-8"
  export LOCPATH=$scratch/locales:/usr/lib/locale
  if [[ -d ../shared/cases ]]; then
    AXIQUAD_CASES=$(realpath ../shared/cases) AXIQUAD_ROBOTS=$(realpath ../shared/robots)
    export AXIQUAD_CASES AXIQUAD_ROBOTS
  fi
  ./run test
}

stage_demo() {
  ./run demo
  ./run clearance
}

stage_format() {
  ./run setup clang-format shellcheck
  find include plugin tests demos -regex '.*\.\(c\|h\|cpp\|hpp\)' -print0 |
    xargs -0 clang-format --dry-run --Werror
  shellcheck --external-sources --check-sourced run .ci/run
  find tests demos -type f \( -name run -o -name '*.sh' \) -print0 | xargs -0 -r shellcheck
}

stage_strict() {
  build_product gcc
  use_clang
  build_product clang
}

stage_tidy() {
  ./run setup clang-tidy jq libfcl-dev liberfa-dev libgeographiclib-dev
  use_clang
  configure tidy -DAXIQUAD_FUZZ=ON
  # A source that is built for both of Bullet's precisions is read once.
  mkdir -p "$work/tidy/once"
  local commands=$work/tidy/once/compile_commands.json
  jq 'unique_by(.file)' "$work/tidy/compile_commands.json" >"$commands"
  jq -r '.[].file' "$commands" | grep -v "^$work/" |
    xargs -d '\n' -n 1 -P "$CMAKE_BUILD_PARALLEL_LEVEL" clang-tidy --quiet -p "$work/tidy/once" 2>&1 |
    sed '/^[0-9]* warnings\? generated\.$/d'
}

sanitizers="-O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"

stage_sanitize() {
  configure sanitize -DCMAKE_BUILD_TYPE=None -DAXIQUAD_DEMOS=OFF \
    -DCMAKE_C_FLAGS="$sanitizers" -DCMAKE_CXX_FLAGS="$sanitizers"
  compile sanitize
  UBSAN_OPTIONS=print_stacktrace=1 ctest --test-dir "$work/sanitize" --no-tests=error
}

# The same short run every time; a longer search is for a developer's machine.
stage_fuzz() {
  use_clang
  configure fuzz -DCMAKE_BUILD_TYPE=None -DAXIQUAD_FUZZ=ON -DAXIQUAD_BULLET=OFF \
    -DAXIQUAD_DEMOS=OFF -DAXIQUAD_OPENMP=OFF -DBUILD_SHARED_LIBS=OFF \
    -DCMAKE_C_FLAGS="$sanitizers -fsanitize=fuzzer-no-link"
  local source name seeds options
  for source in tests/fuzz/fuzz_*.c; do
    name=$(basename "$source" .c)
    compile fuzz "$name"
    mkdir -p "$scratch/$name"
    seeds=tests/fuzz/corpus/${name#fuzz_}
    if [[ -d $seeds ]]; then cp -r "$seeds/." "$scratch/$name"; fi
    options=(-seed=1 -max_total_time=8 -timeout=120 -artifact_prefix="$work/fuzz/")
    if [[ -f $seeds.dict ]]; then options+=(-dict="$seeds.dict"); fi
    quietly "$work/fuzz/bin/$name" "${options[@]}" "$scratch/$name"
    echo "$name: nothing found"
  done
}
