# Installs Debian's packages for a command that is missing: need COMMAND PACKAGE…
need() {
  command -v "$1" >/dev/null && return
  shift
  local sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Puts the pinned Python tools on the PATH, from an environment of their own: python_tools FOLDER LIST
python_tools() {
  local home=$1
  need python3 python3
  python3 -c 'import ensurepip' 2>/dev/null || need python3-venv python3-venv
  export PIP_DISABLE_PIP_VERSION_CHECK=1
  [ -x "$home/bin/pip" ] || python3 -m venv "$home"
  "$home/bin/pip" install --quiet -r "$2"
  PATH=$home/bin:$PATH
}

rust_target() {
  [ -d "$(rustc --print target-libdir --target "$1")" ] || rustup target add "$1"
}

# The acceptance cases are kept outside the project.
accept() {
  if [ -x ../shared/check ]; then
    ../shared/check "$1" ../shared/cases/*.cases ../shared/cases/course/*.cases
  else
    echo "skipped: the acceptance cases are not beside this checkout"
  fi
}
