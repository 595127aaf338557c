# The stages that use AxiQuad as another project would.

libraries=(axiquad axiquad-robot axiquad-bullet axiquad-bullet-float64)

# use_prefix PREFIX: finds what is installed there, and sets libdir.
use_prefix() {
  libdir=$(dirname "$(find "$1"/lib* -maxdepth 2 -name libaxiquad.a)")
  export PATH=$1/bin:$PATH PKG_CONFIG_PATH=$libdir/pkgconfig CMAKE_PREFIX_PATH=$1
}

check_exports() {
  local name library others
  for name in "${libraries[@]}"; do
    library=$libdir/lib$name.so
    [[ $(objdump -p "$library") =~ SONAME\ +lib$name\.so\.[0-9]+ ]] || fail "$name has no SONAME"
    others=$(nm --dynamic --defined-only "$library" | awk '$3 !~ /^aq_/')
    [[ -z $others ]] || fail "$name exports more than aq_ symbols: $others"
  done
  others=$(nm --extern-only --defined-only "$libdir"/libaxiquad{,-robot}.a |
    awk 'NF == 3 && $3 !~ /^(aqi?_|\.gomp_)/')
  [[ -z $others ]] || fail "the C archives have global names with no prefix: $others"
}

# Each header is complete by itself, as C and as C++, and each function in them is exported.
check_headers() {
  local header flags absent
  read -ra flags <<<"$(pkg-config --cflags axiquad-bullet)"
  for header in "$1"/include/axiquad/*; do
    quietly c++ -std=c++11 -fsyntax-only "${flags[@]}" -x c++ "$header"
    if [[ $header == *.h ]]; then
      quietly cc -std=c11 -pedantic -Wall -Wextra -Werror -fsyntax-only "${flags[@]}" -x c "$header"
    fi
  done
  absent=$(comm -23 <(grep -ohP '^AQ_API [^(]*\b\Kaq_\w+(?=\()' "$1"/include/axiquad/*.h | sort -u) \
    <(nm --dynamic --defined-only --just-symbols "$libdir"/libaxiquad*.so | sort -u))
  [[ -z $absent ]] || fail "declared but not exported: $absent"
}

check_pkg_config() {
  local name source flags
  for name in "${libraries[@]}"; do
    case $name in
      axiquad) source=core.c ;;
      axiquad-robot) source=robot.c ;;
      *) source=bullet.c ;;
    esac
    read -ra flags <<<"$(pkg-config --cflags --libs "$name")"
    quietly cc "$root/tests/package/$source" "${flags[@]}" -o "$scratch/program"
    LD_LIBRARY_PATH=$libdir quietly "$scratch/program"
  done
  read -ra flags <<<"$(pkg-config --static --cflags --libs axiquad)"
  quietly cc -static "$root/tests/package/core.c" "${flags[@]}" -o "$scratch/program"
  quietly "$scratch/program"
}

# consume PROJECT OPTION...: builds and tests one of the projects in tests/package.
consume() {
  local folder
  folder=$(mktemp -d -p "$scratch")
  quietly cmake -S "$root/tests/package/$1" -B "$folder" "${@:2}"
  quietly cmake --build "$folder"
  quietly ctest --test-dir "$folder" --no-tests=error
  echo "tests/package/$1 builds and runs."
}

# The 3-4-5 triangle puts this point 3 from a cylinder of radius 2.
check_command() {
  [[ $(command -v axiquad) == "$1/bin/axiquad" ]] || fail "axiquad is not the one in $1"
  axiquad classify 'x^2 + y^2 = 4' --json | jq -e '.type == "cylinder" and .radius == 2'
  printf '3,4,7\n' | axiquad distance 'x^2 + y^2 = 4' --points - --json | jq -e '.distance == 3'
  compgen -G "$1/share/man/man1/axiquad.1*" || fail "no man page in $1"
}

check_prefix() (
  cd "$scratch"
  use_prefix "$1"
  check_command "$1"
  check_exports
  check_headers "$1"
  check_pkg_config
  consume installed
)

# Only a CI machine is changed by this; elsewhere the package is unpacked in a folder.
check_debian_package() (
  if [[ ${CI:-} == true && $EUID == 0 ]]; then
    trap 'quietly dpkg --purge axiquad' EXIT
    # Small container images tell dpkg to drop man pages.
    quietly apt-get install -y --no-install-recommends -o 'Dpkg::Options::=--path-include=*' "$1"
    PATH=/usr/bin:$PATH check_prefix /usr
  else
    quietly apt-get install --simulate "$1"
    dpkg-deb --extract "$1" "$scratch/deb"
    check_prefix "$scratch/deb/usr"
  fi
)

stage_package() {
  ./run setup dpkg-dev file jq
  build_product gcc
  quietly cpack --config "$work/gcc/CPackConfig.cmake" -B "$scratch/packages"
  mkdir "$scratch/tarball"
  tar -xf "$scratch"/packages/axiquad-*.tar.gz -C "$scratch/tarball" --strip-components=1
  check_prefix "$scratch/tarball"
  check_debian_package "$scratch"/packages/axiquad_*.deb
}

stage_subproject() {
  ./run setup git xz-utils
  # A repository of the tree as it stands, committed or not.
  local origin=$scratch/axiquad.git
  git init --quiet --bare --initial-branch=main "$origin"
  git --git-dir="$origin" --work-tree=. add --all
  git --git-dir="$origin" --work-tree=. -c user.name=ci -c user.email= commit --quiet -m Snapshot
  CXX=false consume fetched -DAXIQUAD_URL="file://$origin"

  local sources=$scratch/bullet
  private_sources "$sources" deb-src
  private_apt "$sources" update
  # Bullet as its authors publish it, without Debian's patches.
  private_apt "$sources" source --download-only bullet
  mkdir "$sources/tree"
  tar -xf "$sources"/bullet_*.orig.tar.* -C "$sources/tree" --strip-components=1
  consume own_bullet -DAXIQUAD_URL="file://$origin" -DBULLET_SOURCE="$sources/tree"
}
