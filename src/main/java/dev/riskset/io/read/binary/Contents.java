package dev.riskset.io.read.binary;

import dev.riskset.Internal;
import java.io.IOException;
import java.io.InputStream;

/** The bytes of a file, which can be read more than once. Whoever provides them closes the streams. */
@Internal
public interface Contents {
    /** A new stream from the first byte. */
    InputStream open() throws IOException;
}
