package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.cox.layout.SegmentedLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.fit.Estimates;
import dev.riskset.regression.fit.Residuals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;

/** The residuals of each row (Lee &amp; Wang, 12.4.2), made in executors. */
final class CoxResiduals {
    /** The numbers of a block of residuals. Score residuals follow, then as many Schoenfeld residuals. */
    private static final int ROW = 0;

    private static final int TIME = 1;
    private static final int EVENT = 2;
    private static final int COX_SNELL = 3;
    private static final int LEFT_OUT = 4;
    private static final int SCORES = 5;

    private record Source(RiskLayout layout, RiskLayout.Sweep sweep, int width) implements Serializable {}

    private final CoxFits fits;
    private final Shape keys;
    private final int width;
    private final Supplier<List<Chunks<Block>>> residuals;

    /** {@code number} is the slot that tells rows apart, which is needed only with delayed entry. */
    CoxResiduals(CoxFits fits, Grouping id, int number) {
        this.fits = fits;
        keys = fits.keys().and(id.type(0, List.of()), "id").numbers("time");
        int most = fits.models().values().stream()
                .mapToInt(model -> model.design().size())
                .max()
                .orElseThrow();
        width = most;
        int ids = id.slot();
        residuals = Lazy.once(() -> {
            SortedMap<Key, Source> sources = fits.each((model, passes) -> new Source(
                    model.layout(),
                    model.layout().sweep(passes, model.request().deepened()),
                    model.design().size()));
            boolean copied = number != Block.ABSENT
                    && sources.values().stream()
                            .anyMatch(source -> source.layout instanceof SegmentedLayout own && !own.local());
            return fits
                    .blocks()
                    .flatMap(
                            sources,
                            (source, key, block) -> source.layout.arrange(block).stream()
                                    .map(rows -> parts(source, key, rows, ids, number, most))
                                    .iterator())
                    .stream()
                    .map(parts -> copied
                            ? Colocation.of(parts, ROW, 2 * fits.blocks().bytes())
                                    .map(CoxResiduals::joined)
                            : parts)
                    .toList();
        });
    }

    private static Block parts(Source source, Key group, Block rows, int id, int number, int width) {
        RiskLayout.View view = source.sweep.view(rows);
        Spans spans = view.spans();
        double[][] columns = new double[SCORES + 2 * width][rows.size()];
        columns[ROW] = rows.numbersOr(number, 0);
        columns[EVENT] = spans.kind;
        double[] scratch = view.hazards().scratch();
        for (int i = 0; i < rows.size(); i++) {
            double[] schoenfeld = new double[source.width];
            view.hazards().addSchoenfeld(spans, view.bound(), i, 1, schoenfeld);
            double[] score = schoenfeld.clone();
            columns[TIME][i] = spans.isCopy(i) ? 0 : spans.time[i];
            // A sampled row is one subject, so leaving it out takes away its whole weight.
            columns[LEFT_OUT][i] =
                    spans.isCopy(i) ? 0 : source.layout.riskSets().sampled() ? spans.weight[i] : 1;
            columns[COX_SNELL][i] = view.hazards().addDrift(spans, view.bound(), i, -1, score, scratch);
            for (int j = 0; j < source.width; j++) {
                columns[SCORES + j][i] = score[j];
                columns[SCORES + width + j][i] = schoenfeld[j];
            }
        }
        return new Block(rows.size(), columns, Factor.constant(group, rows.size()), rows.factor(id));
    }

    /** Adds each copy to its row, beside which it lies. */
    private static Block joined(Block parts) {
        double[] row = parts.numbers(ROW);
        for (double[] column : parts.numbersFrom(TIME)) {
            IntStream.range(1, row.length).filter(i -> row[i] == row[i - 1]).forEach(i -> column[i - 1] += column[i]);
        }
        return parts.select(IntStream.range(0, row.length)
                .filter(i -> i == 0 || row[i] != row[i - 1])
                .toArray());
    }

    Table ofRows() {
        Shape shape = keys.wholes("event").numbers("cox_snell", "martingale", "deviance");
        return table(
                shape,
                rows -> IntStream.range(0, rows.size())
                        .mapToObj(i -> {
                            double event = rows.numbers(EVENT)[i];
                            double spent = rows.numbers(COX_SNELL)[i];
                            return shape.row(
                                    lead(rows, i), event, spent, event - spent, Residuals.deviance(event, spent));
                        })
                        .iterator());
    }

    Table ofTerms() {
        Shape shape = keys.texts("term").numbers("score", "dfbeta", "schoenfeld", "scaled_schoenfeld");
        Map<Key, Estimates> estimates =
                Maps.mapValues(fits.models(), model -> model.fit().estimates());
        Map<Key, Double> events =
                Maps.mapValues(fits.models(), model -> model.chosen().events());
        int offset = width;
        return table(
                shape,
                rows -> Iterators.flatMap(IntStream.range(0, rows.size()).iterator(), i -> {
                    Estimates own = requireNonNull(estimates.get(rows.factor(0).at(i)));
                    double[] score = Arrays.stream(own.free())
                            .mapToDouble(j -> rows.numbers(SCORES + j)[i])
                            .toArray();
                    double[] schoenfeld = Arrays.stream(own.free())
                            .mapToDouble(j ->
                                    rows.numbers(EVENT)[i] == 1 ? rows.numbers(SCORES + offset + j)[i] : Double.NaN)
                            .toArray();
                    return IntStream.range(0, score.length)
                            .mapToObj(j -> shape.row(
                                    lead(rows, i),
                                    own.coefficients().get(own.free()[j]).name(),
                                    score[j],
                                    rows.numbers(LEFT_OUT)[i] * Vectors.dot(own.naive()[j], score),
                                    schoenfeld[j],
                                    requireNonNull(events.get(rows.factor(0).at(i)))
                                            * Vectors.dot(own.naive()[j], schoenfeld)))
                            .iterator();
                }));
    }

    private static Key lead(Block rows, int i) {
        return rows.factor(0).at(i).concat(rows.factor(1).at(i)).concat(new Key(rows.numbers(TIME)[i]));
    }

    private Table table(Shape shape, Fn<Block, Iterator<Row>> rows) {
        return Table.concat(
                shape,
                residuals.get().stream()
                        .map(chunks -> Table.of(
                                shape, chunks, fits.cohort().notes().rows().used(), rows))
                        .toList());
    }
}
