# Sourced by the other scripts. `prepare [EXTRA...]` makes .venv ready and sets $python.
# When nothing has changed it runs shell built-ins only, so it adds no noticeable time.

root=$(cd -P "${BASH_SOURCE[0]%/*}/.." && pwd -P)
venv=$root/.venv
python=$venv/bin/python

# A stamp holds the checkout's path, because a virtual environment does not survive a move.
is_fresh() {
  local stamp=$venv/$1.stamp owner source
  shift
  [[ -f $stamp && -x $python ]] && read -r owner <"$stamp" && [[ $owner == "$root" ]] || return 1
  for source in "$root/setup.py" "${@:-$root/pyproject.toml}"; do
    [[ $source -nt $stamp ]] && return 1
  done
  return 0
}

stamp() { echo "$root" >"$venv/$1.stamp"; }

compiled_sources() {
  local source first_line
  sources=("$root/declarations.py" "$root/fstmwe/arrays.pxd")
  for source in "$root"/fstmwe/{,*/,*/*/}*.py; do
    read -r first_line <"$source" || true
    [[ $first_line == "# cython:"* ]] && sources+=("$source")
  done
  return 0
}

is_ready() {
  local extra
  is_fresh extensions "${sources[@]}" || return 1
  for extra in core "$@"; do is_fresh "$extra" || return 1; done
}

create_venv() {
  local candidate
  for candidate in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11}; do
    if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      "$candidate" -m venv --clear "$venv"
      return
    fi
  done
  echo "fstmwe needs Python 3.11 or later; install it, or name it in \$PYTHON"
  return 1
}

pip_install() { "$python" -m pip install --quiet --quiet --disable-pip-version-check "$@"; }

# The compat mode is a plain .pth file, which costs nothing at start-up.
# The extensions are built in place already, and pip would build them again each time.
install_checkout() {
  FSTMWE_EXTENSIONS=no pip_install --no-build-isolation --config-settings editable_mode=compat --editable "$1"
}

build_extensions() {
  echo "fstmwe: building the extensions"
  # A stale extension would hide its newer source if the build failed.
  find fstmwe -name '*.so' -delete
  "$python" setup.py --quiet build_ext --inplace
  "$python" -m compileall -q fstmwe
  stamp extensions
}

set_up() {
  local extra build=
  cd "$root"
  if ! is_fresh core; then
    echo "fstmwe: setting up $venv"
    [[ -x $python && $(cat "$venv/core.stamp" 2>/dev/null) == "$root" ]] || create_venv
    pip_install "setuptools>=77" "cython>=3.3"
  fi
  if ! is_fresh extensions "${sources[@]}"; then
    build_extensions & # while pip waits on the network
    build=$!
  fi
  for extra in core "$@"; do
    is_fresh "$extra" && continue
    if [[ $extra == core ]]; then
      install_checkout .
    else
      echo "fstmwe: installing the $extra extra"
      install_checkout ".[$extra]"
    fi
    stamp "$extra"
  done
  [[ -z $build ]] || wait "$build"
}

prepare() {
  compiled_sources
  is_ready "$@" && return
  (
    # Both ends of a pipe may be this script.
    if command -v flock >/dev/null; then flock 9; fi
    set_up "$@"
  ) 9>"$venv.lock" >&2 </dev/null
}
