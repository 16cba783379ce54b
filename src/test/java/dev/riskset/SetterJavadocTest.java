package dev.riskset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.option.Option;
import dev.riskset.testing.Generated;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.junit.jupiter.api.Test;

/** A setter's Javadoc is made from its option, unless it has one that does not begin with "Sets". */
class SetterJavadocTest {
    private static final Path SOURCE = Path.of("src/main/java");
    private static final Pattern SETTER = Pattern.compile("(?m)^(?<doc> {4}/\\*\\*(?:(?!\\*/)[\\s\\S])*\\*/\n)?"
            + "(?<code> {4}(?:public|default) \\w+ (?<name>set[A-Z]\\w*)\\((?<type>\\w+)[^{]*\\{)");
    private static final Pattern MADE = Pattern.compile("[\\s/*]*Sets \\{@link");
    private static final int WIDTH = 112;

    @Test
    void everySetterSaysWhatItsOptionMeans() throws Exception {
        int setters = 0;
        try (Stream<Path> files = Files.walk(SOURCE)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String source = Files.readString(file);
                if (SETTER.matcher(source).find() && !source.contains("\n@Internal\n")) {
                    setters += (int) SETTER.matcher(source).results().count();
                    Generated.check(file, documented(source, classOf(file)));
                }
            }
        }
        assertThat(setters).isGreaterThan(200);
    }

    private static Class<?> classOf(Path file) throws ClassNotFoundException {
        return Class.forName(
                SOURCE.relativize(file).toString().replace(".java", "").replace(File.separatorChar, '.'));
    }

    private static String documented(String source, Class<?> owner) throws ReflectiveOperationException {
        StringBuilder text = new StringBuilder();
        Matcher setter = SETTER.matcher(source);
        while (setter.find()) {
            if (setter.group("doc") == null || MADE.matcher(setter.group("doc")).lookingAt()) {
                Matcher constant = Pattern.compile(
                                setter.group("name") + "\\([^{}]*\\{[^}]*?\\bwith\\w*\\(\\s*([A-Z_]+),")
                        .matcher(source);
                assertThat(constant.find(setter.start("code")) || constant.find(0))
                        .as("%s needs a Javadoc of its own", setter.group("code"))
                        .isTrue();
                Option<?> option = (Option<?>) owner.getField(constant.group(1)).get(null);
                String doc = comment(sentences(
                        constant.group(1), option, setter.group("type").equals("String")));
                setter.appendReplacement(text, Matcher.quoteReplacement(doc + setter.group("code")));
            }
        }
        return setter.appendTail(text).toString();
    }

    private static <T> String sentences(String constant, Option<T> option, boolean takesText) {
        String form = option.type().placeholder();
        String hint = !takesText
                ? ""
                : form.contains("|")
                        ? " One of " + form.replace("|", ", ") + "."
                        : form.equals("NUMBERS") ? " A list such as \"0, 1, 5 to 85 by 5\"." : "";
        String fallback = option.fallback()
                .map(option.type()::show)
                .filter(shown -> !shown.isEmpty())
                .map(shown -> " The default is " + shown + ".")
                .orElse("");
        return "Sets {@link #" + constant + "}: "
                + (option.doc() + "." + hint + fallback)
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;");
    }

    private static String comment(String text) {
        return text.length() + 3 <= WIDTH
                ? "    /** " + text + " */\n"
                : "    /**\n     * " + WordUtils.wrap(text, WIDTH, "\n     * ", false) + "\n     */\n";
    }
}
