package dev.riskset.cox;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.fit.RowResiduals;
import dev.riskset.cox.fit.RowResiduals.Source;
import dev.riskset.cox.layout.SegmentedLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.regression.fit.Estimates;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;

/** The two tables of {@link RowResiduals}, whose rows are made in executors. */
final class CoxResiduals {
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
            SortedMap<Key, Source> sources = fits.each(Source::of);
            boolean copied = number != Block.ABSENT
                    && sources.values().stream()
                            .anyMatch(source -> source.layout() instanceof SegmentedLayout own && !own.local());
            return fits
                    .blocks()
                    .flatMap(
                            sources,
                            (source, key, block) -> source.layout().arrange(block).stream()
                                    .map(rows -> RowResiduals.parts(source, key, rows, ids, number, most))
                                    .iterator())
                    .stream()
                    .map(parts -> copied
                            ? Colocation.of(
                                            parts,
                                            RowResiduals.ROW,
                                            2 * fits.blocks().bytes())
                                    .map(RowResiduals::joined)
                            : parts)
                    .toList();
        });
    }

    Table ofRows() {
        Shape shape = keys.wholes("event").numbers("cox_snell", "martingale", "deviance");
        return table(
                shape,
                own -> IntStream.range(0, own.rows().size())
                        .mapToObj(i -> shape.row(
                                lead(own, i), own.event(i), own.coxSnell(i), own.martingale(i), own.deviance(i)))
                        .iterator());
    }

    Table ofTerms() {
        Shape shape = keys.texts("term").numbers("score", "dfbeta", "schoenfeld", "scaled_schoenfeld");
        Map<Key, Estimates> estimates =
                Maps.mapValues(fits.models(), model -> model.fit().estimates());
        Map<Key, Double> events =
                Maps.mapValues(fits.models(), model -> model.chosen().events());
        return table(
                shape,
                own -> Iterators.flatMap(IntStream.range(0, own.rows().size()).iterator(), i -> {
                    Key group = own.group(i);
                    Key lead = lead(own, i);
                    return Iterators.map(
                            own.terms(i, requireNonNull(estimates.get(group)), requireNonNull(events.get(group)))
                                    .iterator(),
                            term -> shape.row(
                                    lead,
                                    term.name(),
                                    term.score(),
                                    term.dfbeta(),
                                    term.schoenfeld(),
                                    term.scaledSchoenfeld()));
                }));
    }

    private static Key lead(RowResiduals residuals, int row) {
        return residuals.group(row).concat(residuals.id(row)).concat(new Key(residuals.time(row)));
    }

    private Table table(Shape shape, Fn<RowResiduals, Iterator<Row>> rows) {
        int terms = width;
        Fn<Block, Iterator<Row>> ofBlock = block -> rows.apply(new RowResiduals(block, terms));
        return Table.concat(
                shape,
                residuals.get().stream()
                        .map(chunks -> Table.of(
                                shape, chunks, fits.cohort().notes().rows().used(), ofBlock))
                        .toList());
    }
}
