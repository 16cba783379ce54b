package dev.riskset.cli;

import dev.riskset.io.Credentials;
import java.io.PrintStream;
import java.util.stream.Collectors;

/** Results go to {@code out}; progress, warnings and errors to {@code err}. */
record Console(PrintStream out, PrintStream err) {
    void say(String text) {
        out.println(text);
        out.flush();
    }

    /** One line, whatever the data put into it. */
    void tell(String text) {
        err.println(Credentials.hide(text.lines().map(String::strip).collect(Collectors.joining(" ")))
                .replaceAll("\\p{Cntrl}", " "));
        err.flush();
    }
}
