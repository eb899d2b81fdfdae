# What the steps of CI share. Each starts at the root, with a scratch folder that is removed when it ends.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

maven() { mvn --batch-mode --no-transfer-progress -Dstyle.color=never "$@"; }

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect WHAT EXPECTED COMMAND...: the command must succeed, and print exactly this.
expect() {
  local what=$1 expected=$2 actual
  shift 2
  actual=$("$@") || fail "$what: exit status $?"
  [ "$actual" = "$expected" ] || fail "$what: expected"$'\n'"$expected"$'\n'"but got"$'\n'"$actual"
  echo "ok: $what"
}

# Prints the home of Java 25, if there is one.
java_25() {
  local home
  for home in "${JAVA_25_HOME:-}" /usr/lib/jvm/*-25-*; do
    if [ -n "$home" ] && [ -x "$home/bin/java" ]; then
      echo "$home"
      return
    fi
  done
}
