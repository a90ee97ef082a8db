# Runs a command under a heading, and says how long it took.
step() {
    local start=$SECONDS
    printf '\n== %s\n' "$*"
    "$@"
    printf -- '-- %s s\n' $((SECONDS - start))
}
