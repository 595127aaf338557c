# What the stages of .ci/run share.

fail() {
  echo "error: $*" >&2
  exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local log
  log=$(mktemp -p "$scratch")
  "$@" >"$log" 2>&1 && return
  tail -n 150 "$log" >&2
  fail "$*"
}

# configure NAME OPTION...: the project, in $work/NAME.
configure() {
  ./run setup ninja-build
  quietly cmake -S "$root" -B "$work/$1" -G Ninja "${@:2}"
}

# compile NAME [TARGET...]
compile() { quietly ninja -C "$work/$1" -j "$CMAKE_BUILD_PARALLEL_LEVEL" -k 20 "${@:2}"; }

# build_product NAME: what gets installed, in $work/NAME, with warnings as errors.
build_product() {
  configure "$1" -DAXIQUAD_STRICT=ON -DBUILD_TESTING=OFF -DAXIQUAD_DEMOS=OFF
  compile "$1"
}

use_clang() {
  ./run setup clang libomp-dev libclang-rt-dev
  export CC=clang CXX=clang++
}

# private_apt FOLDER ARGUMENT...: apt-get with its lists and downloads in FOLDER, so that another
# architecture or a source package can be had without changing the machine.
private_apt() {
  mkdir -p "$1/lists/partial"
  (cd "$1" && quietly apt-get -o Dir::State::Lists="$1/lists" -o Dir::Cache="$1" \
    -o Dir::State::Status=/dev/null -o Dir::Etc::SourceList="$1/sources.list" \
    -o Dir::Etc::SourceParts=- -o Acquire::Languages=none -o Acquire::Retries=3 "${@:2}")
}

# private_sources FOLDER TYPE: points private_apt at the archives of the machine's own release.
private_sources() {
  local release
  release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  mkdir -p "$1"
  # shellcheck disable=SC2016 # apt expands these
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
    awk -v type="$2" -v release="$release" '$2 == release && $3 == "main" && !seen++ { print type, $0 }' \
      >"$1/sources.list"
  [[ -s $1/sources.list ]] || fail "apt has no source for $release main"
}
