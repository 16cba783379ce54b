package dev.riskset.cli;

import java.io.PrintStream;

/** Results go to {@code out}; progress, warnings and errors to {@code err}. */
record Console(PrintStream out, PrintStream err) {
    void say(String text) {
        out.println(text);
        out.flush();
    }

    /** One line, whatever the data put into it. */
    void tell(String text) {
        err.println(text.replaceAll("\\s*\\R\\s*", " "));
        err.flush();
    }
}
