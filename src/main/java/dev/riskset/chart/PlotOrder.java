package dev.riskset.chart;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.LevelOrder;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.Stage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The order in which a plot takes a table's groups: as the option {@code order} lists them, as their labels mean, or as they come. */
final class PlotOrder {
    private PlotOrder() {}

    /** Items sorted by their labels in some columns. */
    static <T> List<T> sorted(
            Collection<T> items, List<String> columns, Function<T, List<String>> labels, Stage<?> options) {
        List<Comparator<T>> orders = new ArrayList<>();
        for (int j = 0; j < columns.size(); j++) {
            int column = j;
            Function<T, String> label = labels.andThen(own -> own.get(column));
            Map<String, Integer> places = new HashMap<>();
            // A term is its variable's name and then a level.
            boolean terms = columns.get(j).equals("term");
            items.stream()
                    .map(label)
                    .distinct()
                    .collect(Collectors.groupingBy(
                            text -> terms ? StringUtils.substringBefore(text, "=") : columns.get(column),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .forEach((name, own) -> levels(
                                    own, name, text -> terms ? StringUtils.substringAfter(text, "=") : text, options)
                            .forEach(text -> places.put(text, places.size())));
            orders.add(Comparator.comparing(label.andThen(places::get)));
        }
        return orders.stream()
                .reduce(Comparator::thenComparing)
                .map(order -> items.stream().sorted(order))
                .orElseGet(items::stream)
                .toList();
    }

    private static List<String> levels(
            List<String> labels, String column, UnaryOperator<String> level, Stage<?> options) {
        String name = column.equals("group") ? options.givenOptions().getOrDefault(column, column) : column;
        return options.find(HasRows.ORDER).orElse(Map.of()).entrySet().stream()
                .filter(listed -> name.matches("(?is)(.*\\sAS\\s+)?" + Pattern.quote(listed.getKey())))
                .map(listed -> OptionText.unlisted(listed.getValue()))
                .findFirst()
                .map(listed -> labels.stream()
                        .sorted(Comparator.comparing(text -> new Key(level.apply(text)).rankedIn(listed)))
                        .toList())
                .or(() ->
                        LevelOrder.byLabel(labels, level.andThen(text -> text.equals(Sketch.label(null)) ? "" : text)))
                .orElse(labels);
    }
}
