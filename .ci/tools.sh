# Installs Debian's packages for a command that is missing: need COMMAND PACKAGE…
need() {
  command -v "$1" >/dev/null && return
  shift
  local sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}
