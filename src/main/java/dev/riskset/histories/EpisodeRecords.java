package dev.riskset.histories;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Register;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.histories.episode.Census;
import dev.riskset.histories.episode.Parcels;
import dev.riskset.histories.episode.PersonId;
import dev.riskset.histories.episode.Placement;
import dev.riskset.histories.episode.TimeScale;
import dev.riskset.histories.episode.Variable;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;

/** Reads the second input of {@link Episodes}, and reduces each record to what its variables need. */
final class EpisodeRecords {
    /** A task hands on its parcels when they hold this much. */
    private static final long OPEN_BYTES = 1 << 24;

    /** From here on, a double cannot tell neighbouring whole numbers apart. */
    private static final double WHOLE_DIGITS = 0x1p53;

    /**
     * Where a block holds a variable.
     *
     * @param value a number's slot, or a factor's if it is read as {@code levels}
     */
    private record Reading(
            Variable variable, int value, boolean levels, Fn<Block, double[]> lag, Fn<Block, double[]> duration)
            implements Serializable {
        /** NaN in the records that it ignores. */
        double[] values(Block block) {
            if (levels) {
                Factor factor = block.factor(value);
                return Vectors.select(
                        Stream.of(factor.levels())
                                .mapToDouble(level -> level.get(0) == null || (!variable.labelled() && isFalse(level))
                                        ? Double.NaN
                                        : 1)
                                .toArray(),
                        factor.codes());
            }
            double[] numbers = block.numbers(value).clone();
            for (int i = 0; variable.kind() != Variable.Kind.LATEST && i < numbers.length; i++) {
                numbers[i] = numbers[i] == 0 ? Double.NaN : numbers[i];
            }
            return numbers;
        }

        private static boolean isFalse(Key level) {
            return TextStyle.PLAIN.parse(level.toString(), Domain.FLAG) == 0;
        }
    }

    /** Where a block holds all that is read. {@code rejected} marks the rows that {@code on-invalid} drops. */
    private record Slots(int id, int time, int rejected, List<Reading> readings) implements Serializable {
        /** The instant at which each record takes effect; NaN if something is missing that it needs for that. */
        double[] starts(Block block, Reading reading, double[] durations) {
            double[] starts = Vectors.plus(block.numbers(time), reading.lag.apply(block));
            double[] dropped = block.numbers(rejected);
            Factor ids = block.factor(id);
            int nobody = List.of(ids.levels()).indexOf(new Key((Object) null));
            for (int i = 0; i < starts.length; i++) {
                if (dropped[i] == 1 || ids.codes()[i] == nobody || Double.isNaN(durations[i])) {
                    starts[i] = Double.NaN;
                }
            }
            return starts;
        }

        void count(Surveyed counts, Block block) {
            for (int v = 0; v < readings.size(); v++) {
                Reading reading = readings.get(v);
                double[] values = reading.values(block);
                double[] starts = starts(block, reading, reading.duration.apply(block));
                for (int i = 0; i < values.length; i++) {
                    if (Double.isNaN(values[i]) || Double.isNaN(starts[i])) {
                        counts.unused.place(v, Double.isNaN(values[i]) ? Placement.IGNORED : Placement.MISSING);
                    } else {
                        counts.entries++;
                    }
                }
            }
        }

        void pack(Block block, Parcels parcels) {
            Factor ids = block.factor(id);
            PersonId[] people = Stream.of(ids.levels()).map(PersonId::of).toArray(PersonId[]::new);
            for (int v = 0; v < readings.size(); v++) {
                Reading reading = readings.get(v);
                double[] values = reading.values(block);
                double[] durations = reading.duration.apply(block);
                double[] starts = starts(block, reading, durations);
                for (int i = 0; i < values.length; i++) {
                    if (!Double.isNaN(values[i]) && !Double.isNaN(starts[i])) {
                        String label = reading.variable.labelled()
                                ? block.factor(reading.value).at(i).toString()
                                : "";
                        parcels.add(people[ids.codes()[i]], v, starts[i], starts[i] + durations[i], values[i], label);
                    }
                }
            }
        }
    }

    /** The records that never reach a person, and the number of entries that the rest make. */
    static final class Surveyed implements Mergeable<Surveyed> {
        final Census unused;
        long entries;

        Surveyed(Census unused) {
            this.unused = unused;
        }

        @Override
        public void merge(Surveyed later) {
            unused.merge(later.unused);
            entries += later.entries;
        }
    }

    private final Cohort cohort;
    private final Register register;
    private final List<Variable> variables;
    private final Slots slots;
    private final Supplier<Chunks<Block>> blocks;

    EpisodeRecords(Cohort cohort, Register register, List<EpisodeVariables.Listed> listed, EpisodeTimes times) {
        this.cohort = cohort;
        this.register = register;
        Stage<?> stage = cohort.stage();
        Layout layout = register.layout();
        variables = listed.stream().map(EpisodeVariables.Listed::variable).toList();
        Source id = layout.resolve(
                Episodes.RECORD_ID.name(), stage.find(Episodes.RECORD_ID).orElseGet(() -> stage.value(Episodes.ID)));
        slots = new Slots(
                EpisodeRows.ids(layout, id, false),
                times.recordTime(cohort, layout),
                layout.keepRejected(),
                listed.stream().map(this::reading).toList());
        blocks = Lazy.once(() -> register.blocks(cohort.scope().settings()));
    }

    private Reading reading(EpisodeVariables.Listed listed) {
        Layout layout = register.layout();
        Variable variable = listed.variable();
        Source source = listed.source();
        boolean condition = source.type().equals(DataTypes.BooleanType);
        boolean levels = variable.labelled() || !(source.isNumeric() || source.isBlank() || condition);
        int value = levels ? layout.factor(List.of(source), false).slot() : layout.number(source, Domain.FINITE, false);
        if (levels
                && variable.kind() == Variable.Kind.COUNT
                && source.detected()
                        .filter(style -> style.kind() == TextStyle.Kind.BOOLEAN)
                        .isEmpty()) {
            cohort.notes()
                    .warn(
                            source.describe()
                                    + " is not a number, so its records are counted; to add up its values, write double(...) around it");
        }
        if (!levels
                && variable.kind() == Variable.Kind.LATEST
                && !source.type().typeName().matches("double|float")) {
            layout.add(Rule.reject(
                    value,
                    value,
                    (x, same) -> Math.abs(x) >= WHOLE_DIGITS,
                    Reason.refused(
                            "more digits than a number holds in " + source.describe(),
                            "if it is a code, write string(...) around it")));
        }
        return new Reading(
                variable,
                value,
                levels,
                span(Episodes.LAG, listed.lag(), Domain.NON_NEGATIVE, 0),
                span(Episodes.DURATION, listed.duration(), Domain.UNBOUNDED, Double.POSITIVE_INFINITY));
    }

    /** Each record's lag or duration. */
    private Fn<Block, double[]> span(Option<?> option, Optional<String> given, Domain domain, double otherwise) {
        Layout layout = register.layout();
        double constant = given.map(text -> layout.has(text) ? Double.NaN : TextStyle.PLAIN.parse(text, Domain.FINITE))
                .orElse(otherwise);
        if (Double.isNaN(constant)) {
            int slot = layout.number(layout.resolve(option.name(), given.orElseThrow()), domain, false);
            return block -> block.numbers(slot);
        }
        InputException.check(
                constant >= domain.min && constant <= domain.max,
                option + " must be 0 or more, but is " + given.orElse(""));
        return block -> block.numbersOr(Block.ABSENT, constant);
    }

    /** The first pass. */
    Surveyed survey(TimeScale scale) {
        List<Variable> own = variables;
        return register.survey(
                blocks.get(), cohort.notes(), () -> new Surveyed(new Census(own, scale.latest())), slots::count);
    }

    /** The second. */
    Chunks<Parcels.Parcel> parcels(int buckets) {
        List<Variable> own = variables;
        Slots columns = slots;
        return blocks.get()
                .mapPartitions(rest -> Iterators.flatMap(
                        Iterators.generate(() -> {
                            Parcels parcels = new Parcels(own, buckets);
                            while (parcels.bytes() < OPEN_BYTES && rest.hasNext()) {
                                columns.pack(rest.next(), parcels);
                            }
                            return Optional.of(parcels.close()).filter(closed -> !closed.isEmpty());
                        }),
                        List::iterator));
    }
}
