package dev.riskset.histories;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.pass.UdafChunks;
import dev.riskset.engine.rdd.PinnedRelation;
import dev.riskset.engine.rdd.RddScan;
import dev.riskset.histories.episode.Census;
import dev.riskset.histories.episode.Cutter;
import dev.riskset.histories.episode.Person;
import dev.riskset.histories.episode.PersonId;
import dev.riskset.histories.episode.Spell;
import dev.riskset.histories.episode.TimeScale;
import dev.riskset.histories.episode.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Brings each person's rows and records together, in one shuffle that all tables read.
 *
 * <p>A hash of the id chooses a bucket, of which there are so many that each is small. Rows travel as they are, and records
 * in {@link Parcels}. Spark sorts a partition by bucket, on disk if need be, and a task holds one bucket at a time.
 */
final class EpisodeLinkage {
    /** In rows and entries. A bucket fits in the processor's cache. */
    private static final long BUCKET_SIZE = 1 << 15;

    private static final long BUCKETS_PER_PARTITION = 64;
    private static final int FEWEST_BUCKETS = 3;
    private static final String PARCEL = "riskset_parcel";

    private final List<Variable> variables;
    private final TimeScale scale;

    /** The columns of {@link EpisodeRows}, a parcel, and the input's own. A row has either a parcel or the rest. */
    private final Dataset<Row> shuffled;

    private final int parcel;

    /**
     * Runs or plans the shuffle.
     *
     * @param size the number of rows and entries
     * @param kept those of the input's columns that the result has
     */
    EpisodeLinkage(
            Scope scope,
            EpisodeRows rows,
            Optional<EpisodeRecords> records,
            List<Variable> variables,
            TimeScale scale,
            long size,
            Predicate<String> kept) {
        this.variables = variables;
        this.scale = scale;
        Settings settings = scope.settings();
        int buckets = (int) Math.max(settings.allowsShortcuts() ? 1 : FEWEST_BUCKETS, size / BUCKET_SIZE);
        List<String> added = rows.shape().names();
        parcel = added.size();
        Dataset<Row> all = arranged(rows.frame(buckets), added, kept);
        SparkSession spark = all.sparkSession();
        String bucket = added.get(EpisodeRows.BUCKET);
        if (records.isPresent()) {
            StructType schema = new StructType().add(bucket, DataTypes.LongType).add(PARCEL, DataTypes.BinaryType);
            Dataset<Row> parcels = records.get()
                    .parcels(buckets)
                    .toRows(
                            spark,
                            schema,
                            own -> List.of(RowFactory.create((long) own.bucket(), own.bytes()))
                                    .iterator());
            all = all.unionByName(parcels, true);
        }
        int partitions =
                (int) Math.min(buckets, Math.max(4L * RddScan.parallelism(spark), buckets / BUCKETS_PER_PARTITION));
        Dataset<Row> sorted = all.repartition(partitions, functions.col(bucket)).sortWithinPartitions(bucket);
        shuffled = (settings.execution() == Settings.Execution.UDAF
                        ? Optional.<Dataset<Row>>empty()
                        : PinnedRelation.pin(sorted))
                .orElseGet(() -> scope.cache(sorted));
    }

    /** The input's columns go by their places, since their names may be any. */
    private static Dataset<Row> arranged(Dataset<Row> rows, List<String> added, Predicate<String> kept) {
        String[] names = rows.columns();
        int own = names.length - added.size();
        String[] places = IntStream.range(0, names.length)
                .mapToObj(j -> j < own ? "riskset_own_" + j : names[j])
                .toArray(String[]::new);
        return rows.toDF(places)
                .select(Stream.of(
                                added.stream().map(functions::col),
                                Stream.of(functions
                                        .lit(null)
                                        .cast(DataTypes.BinaryType)
                                        .as(PARCEL)),
                                IntStream.range(0, own)
                                        .filter(j -> kept.test(names[j]))
                                        .mapToObj(j -> functions.col(places[j])))
                        .flatMap(Function.identity())
                        .toArray(Column[]::new));
    }

    /** The people of a partition, whose rows have a parcel at a given place. */
    private static Iterator<Person<Row>> people(Iterator<Row> rows, int parcel, List<Variable> variables) {
        return Iterators.flatMap(Iterators.runs(rows, row -> row.get(EpisodeRows.BUCKET)), bucket -> {
            List<Map.Entry<PersonId, Spell<Row>>> spells = new ArrayList<>();
            List<byte[]> parcels = new ArrayList<>();
            bucket.getValue().forEachRemaining(row -> {
                if (row.get(parcel) instanceof byte[] bytes) {
                    parcels.add(bytes);
                } else {
                    spells.add(EpisodeRows.spell(row, variables.size()));
                }
            });
            return Person.link(spells, parcels, variables).iterator();
        });
    }

    /** Cuts everybody, and keeps only counts. One pass. */
    Census census() {
        int place = parcel;
        List<Variable> own = variables;
        TimeScale times = scale;
        Fn<Iterator<Row>, Iterator<Census>> count = rows -> {
            Cutter<Row> cutter = new Cutter<>(times, own);
            Census census = new Census(own, times.latest());
            people(rows, place, own).forEachRemaining(person -> cutter.count(person, census));
            return List.of(census).iterator();
        };
        Dataset<Row> needed = shuffled.select(Stream.of(shuffled.columns())
                .limit(parcel + 1L)
                .map(functions::col)
                .toArray(Column[]::new));
        return UdafChunks.from(needed, count).fold(() -> new Census(own, times.latest()), Census::merge);
    }

    /** The pieces, as rows of these columns. */
    Dataset<Row> pieces(EpisodeColumns columns) {
        int place = parcel;
        List<Variable> own = variables;
        TimeScale times = scale;
        EpisodeColumns.Cells cells = columns.cells(parcel + 1);
        MapPartitionsFunction<Row, Row> cut = rows -> {
            Cutter<Row> cutter = new Cutter<>(times, own);
            return Iterators.flatMap(people(rows, place, own), person -> {
                List<Row> pieces = new ArrayList<>();
                cutter.cut(person, (spell, piece) -> pieces.add(cells.row(spell, piece)));
                return pieces.iterator();
            });
        };
        return columns.named(shuffled.mapPartitions(cut, Encoders.row(columns.carried())));
    }
}
