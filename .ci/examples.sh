# The examples of the README and the manual, against an installed copy. Each page has a scratch
# folder with a copy of demos/, and its blocks run there in order. A C or C++ block is saved as
# example.c or example.cpp, so that a shell block after it can build it.

# split_page PAGE FOLDER: one file for each block, named for its line and language.
split_page() {
  awk -v folder="$2" '
    /^ *```/ && open { open = 0; if (file) close(file); next }
    /^ *```/ {
      open = 1; indent = index($0, "`"); language = substr($1, 4); file = ""
      if (language ~ /^(c|cpp|sh)$/) file = sprintf("%s/%05d.%s", folder, NR, language)
      next
    }
    open && file { print substr($0, indent) > file }' "$1"
}

run_program() {
  local source=example.${1##*.} modules=(axiquad) compiler=(cc -std=c11) flags
  cp "$1" "$source"
  if [[ $source == *.cpp ]]; then compiler=(c++ -std=c++17); fi
  if grep -q 'axiquad/bullet' "$source"; then modules+=(axiquad-bullet); fi
  if grep -Eq 'axiquad/(mesh_file|motion|planner|robot|scene)' "$source"; then
    modules+=(axiquad-robot)
  fi
  read -ra flags <<<"$(pkg-config --cflags --libs "${modules[@]}" | sed 's/\(^\| \)-I/ -isystem /g')"
  quietly "${compiler[@]}" -Wall -Wextra -Werror "$source" "${flags[@]}" -o example
  quietly timeout 120 ./example
}

stage_examples() {
  build_product gcc
  local prefix=$scratch/examples-prefix page folder block
  quietly cmake --install "$work/gcc" --prefix "$prefix"
  use_prefix "$prefix"
  export LD_LIBRARY_PATH=$libdir
  shopt -s nullglob
  for page in README.md docs/*.md; do
    folder=$scratch/examples/$page
    mkdir -p "$folder/blocks" "$folder/run"
    cp -r demos "$folder/run"
    split_page "$page" "$folder/blocks"
    for block in "$folder"/blocks/*; do
      echo "$page:$((10#$(basename "${block%.*}")))"
      if [[ $block != *.sh ]]; then
        (cd "$folder/run" && run_program "$block")
      elif grep -q '^\./run ' "$block"; then
        echo "  needs a checkout; the other stages use ./run"
      else
        (cd "$folder/run" && quietly timeout 120 bash -eu "$block" </dev/null)
      fi
    done
  done
}
