# Holds the C headers to what was released.

# Turns the declarations that clang finds into statements that print one fact each.
# shellcheck disable=SC2016 # these are jq's variables
facts_from_declarations='
  def say(text; value): "printf(\"\(text) %ld\\n\", (long)\(value));";
  def may_grow: IN("aq_motion_result", "aq_robot", "aq_scene"); # only the library allocates these
  .inner[] | select(.name // "" | startswith("aq_")) | .name as $name
  | if .kind == "FunctionDecl" or (.kind == "TypedefDecl" and (.type.qualType | contains("(")))
    then "puts(\"\($name) is \(.type.qualType)\");"
    elif .kind == "EnumDecl"
    then .inner[] | select(.kind == "EnumConstantDecl") | say("\(.name) is"; .name)
    elif .kind == "RecordDecl" and .completeDefinition
    then (select($name | may_grow | not) | say("\($name) has size"; "sizeof(\($name))")),
      (.inner | recurse(.[] | select(.kind == "RecordDecl").inner) | .[]
       | select(.kind == "FieldDecl" and .name and .name != "reserved")
       | say("\($name).\(.name) is \(.type.qualType) at"; "offsetof(\($name), \(.name))"))
    else empty end'

# One line for each prototype, size, offset and enumerator.
list_interface() {
  local program=$scratch/interface.c statements
  printf '#include <%s>\n' stdio.h "$root"/include/axiquad/*.h >"$program"
  statements=$(clang -Iinclude -fsyntax-only -Xclang -ast-dump=json "$program" |
    jq -r "$facts_from_declarations")
  printf 'int main(void) {\n%s\n}\n' "$statements" >>"$program"
  quietly clang -Iinclude "$program" -o "$scratch/interface"
  "$scratch/interface" | sed 's/\b_Bool\b/bool/g' | LC_ALL=C sort -u
}

stage_interface() {
  ./run setup clang jq
  local released=tests/package/interface.txt current=$work/interface.txt lines
  list_interface >"$current"
  lines=$(LC_ALL=C comm -23 "$released" "$current")
  [[ -z $lines ]] || fail $'the headers break what was released:\n'"$lines"
  lines=$(LC_ALL=C comm -13 "$released" "$current")
  [[ -z $lines ]] || fail "copy ${current#"$root"/} to $released, to release:"$'\n'"$lines"
  echo "All $(wc -l <"$released") released facts hold."
}
