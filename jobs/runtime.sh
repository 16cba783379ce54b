# shellcheck shell=bash
# What the scripts in this folder share: building the jar, fetching Spark, and starting a JVM. They set $root first.

build=${RISKSET_CACHE:-$root/target/launcher}
jar=$build/riskset.jar
# The distribution has a jar and no source.
[ -e "$root/pom.xml" ] || jar=$root/riskset.jar
spark_jars=$build/spark/jars
archive=$build/spark/classes.jsa
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# Under cron there is no locale, and Java could not then spell a path or argument beyond ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

fail() {
  echo "riskset: error: $1" >&2
  exit 1
}

# Says whether a product's stamp is missing, or older than any of the sources that follow.
is_stale() {
  [ ! -e "$1" ] || [ -n "$(find "${@:2}" -newer "$1" -print -quit)" ]
}

# make_once MESSAGE STAMP COMMAND SOURCE...: runs the command if the stamp is stale, one process at a time.
make_once() {
  local message=$1 stamp=$2 command=$3
  is_stale "$stamp" "${@:4}" || return 0
  mkdir -p "$build" && [ -w "$build" ] || fail "cannot write in $build; set RISKSET_CACHE to a folder of your own"
  (
    if command -v flock >/dev/null; then flock 9; fi
    is_stale "$stamp" "${@:4}" || exit 0
    echo "$message" >&2
    touch "$stamp.started"
    ("$command") >"$stamp.log" 2>&1 </dev/null || fail "$(grep -m1 -i 'error' "$stamp.log" | sed 's/^riskset: error: //') (see $stamp.log)"
    mv "$stamp.started" "$stamp"
  ) 9>"$build/lock"
}

maven() {
  command -v mvn >/dev/null || fail "Maven is needed the first time; install it, with a JDK 17 or later"
  (cd "$root" && mvn -B -q "$@")
}

build_jar() {
  rm -rf "$build/maven"
  # Moved into place, so that a job still running keeps the jar that it started with.
  maven -Dunchecked -Dmaven.test.skip -Dbuild.folder="$build/maven" package && mv "$build/maven/riskset.jar" "$jar"
}

fetch_spark() {
  rm -rf "$spark_jars"
  maven -f conf/spark-runtime.xml dependency:copy-dependencies -DoutputDirectory="$spark_jars"
}

ensure_jar() {
  [ -e "$root/pom.xml" ] || return 0
  make_once "Building Riskset..." "$build/built" build_jar "$root/pom.xml" "$root/src/main" "$root/src/vector"
}

ensure_spark() {
  make_once "Fetching Spark..." "$build/fetched" fetch_spark "$root/conf/spark-runtime.xml"
}

# Loading Spark's classes is half of a small job's time, so a short run leaves them in an archive that later JVMs map.
archive_classes() {
  local scratch=$build/training
  rm -rf "$scratch" "$archive"
  # Without an archive the launcher is only slower.
  (run_local -XX:ArchiveClassesAtExit="$archive.new" -cp "$spark_jars/*" org.apache.spark.deploy.SparkSubmit \
    --properties-file "$root/conf/local.conf" --class dev.riskset.cli.Main "$jar" run "$root/jobs/registry.yaml" "$root/jobs/life-tables.yaml" \
    --set output="$scratch" --set people="$scratch/synthetic/people.parquet" --set size=20000 --set year=2019) &&
    mv "$archive.new" "$archive"
  rm -rf "$scratch" "$archive.new"
}

ensure_archive() {
  make_once "Preparing Spark to start faster..." "$build/archived" archive_classes "$build/fetched" "$root/conf/jvm.options" \
    "$(readlink -f "$(command -v "$java")")"
}

# The JVM's warning about the Vector API cannot be switched off.
run_quietly() {
  exec "$@" 2> >(grep --line-buffered --text -v '^WARNING: Using incubator modules' >&2)
}

run_local() {
  export SPARK_LOCAL_IP=127.0.0.1
  run_quietly "$java" "@$root/conf/jvm.options" \
    -Dlog4j2.configurationFile="$root/conf/log4j2.properties" "$@"
}
