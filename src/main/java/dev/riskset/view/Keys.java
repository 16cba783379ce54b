package dev.riskset.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskset.engine.InputException;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.ValueType;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A view's options. Those that are taken here concern the view, and the rest are a job's keys. */
final class Keys {
    private final Map<String, OptionText> left = new LinkedHashMap<>();

    private Keys() {}

    static Keys of(scala.collection.immutable.Map<String, String> options) {
        Keys keys = new Keys();
        for (var pairs = options.iterator(); pairs.hasNext(); ) {
            scala.Tuple2<String, String> pair = pairs.next();
            keys.put(pair._1(), OptionText.of(pair._2()));
        }
        // sparklyr adds one of its own accord.
        keys.left.remove("path");
        keys.take("encoded").ifPresent(keys::decode);
        return keys;
    }

    /** A program gives its options as percent-encoded JSON, in which neither SQL nor a comma can change a name. */
    private void decode(String encoded) {
        JsonNode json;
        try {
            json = new ObjectMapper().readTree(URLDecoder.decode(encoded, UTF_8));
        } catch (JsonProcessingException | IllegalArgumentException failure) {
            throw new InputException("encoded: this is no percent-encoded JSON; give the options one by one", failure);
        }
        json.properties().forEach(option -> put(option.getKey(), text(option.getValue())));
    }

    private static OptionText text(JsonNode value) {
        if (value.isObject()) {
            return new OptionText(
                    value.properties().stream()
                            .map(pair -> pair.getKey() + "="
                                    + (pair.getValue().isArray()
                                            ? OptionText.listed(items(pair.getValue()))
                                            : pair.getValue().asText()))
                            .toList(),
                    true);
        }
        return value.isArray() ? new OptionText(items(value), true) : OptionText.of(value.asText());
    }

    private static List<String> items(JsonNode list) {
        return IntStream.range(0, list.size())
                .mapToObj(k -> list.get(k).asText())
                .toList();
    }

    /** SQL refuses a bare key with a dash, so an underscore stands for one. */
    private void put(String key, OptionText value) {
        String name = key.toLowerCase(Locale.ROOT).replace('_', '-');
        InputException.check(left.put(name, value) == null, "the option " + name + " is given twice; keep one");
    }

    Optional<String> take(String name) {
        return Optional.ofNullable(left.remove(name)).map(Option.of(name, ValueType.TEXT, "")::parse);
    }

    /** Those not taken so far. */
    Map<String, OptionText> rest() {
        return left;
    }
}
