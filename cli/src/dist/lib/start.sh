# The end of both shell launchers, which have set $java, $jar, $options and $archives. It runs the jar, with a class-data
# archive that it makes on first use in the folder $archives. Where that cannot be done, trausim only starts more slowly.
# shellcheck shell=sh disable=SC2154

make_archive() {
  mkdir -p "$archives" && find "$archives" -name "$copy-*.jsa" -exec rm -f {} + || return
  # An empty file keeps a second launcher from making it too, and later ones from trying again if this fails.
  (set -C && : >"$archive") || return
  "$java" "@$options" "-XX:ArchiveClassesAtExit=$archive.$$" -cp "$jar" io.trausim.cli.ClassTraining &&
    mv -f "$archive.$$" "$archive"
  rm -f "$archive.$$"
}

# An archive fits only one jar and one Java, so it is named after their places, sizes and times.
copy=$(echo "$jar" | cksum)
copy=${copy%% *}
version=$(ls -lL "$jar" "$(command -v "$java")" | cksum)
archive=$archives/$copy-${version%% *}.jsa
if [ ! -e "$archive" ] || [ -n "$(find "$jar" -newer "$archive")" ]; then
  make_archive </dev/null >/dev/null 2>&1
fi
sharing=-Xshare:auto
[ ! -s "$archive" ] || sharing=-XX:SharedArchiveFile=$archive
# shellcheck disable=SC2086 # JAVA_OPTS holds several words.
exec "$java" "@$options" "$sharing" $JAVA_OPTS -jar "$jar" "$@"
