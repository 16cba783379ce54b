package dev.riskset.io.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;

/** A {@link FailingDisk} that behaves as an object store: it renames a file by a copy and a delete, and no folder at once. */
public final class FailingStore extends FilterFileSystem {
    public FailingStore() {
        super(new FailingDisk() {
            @Override
            public URI getUri() {
                return URI.create("store:///");
            }
        });
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        assertThat(getFileStatus(from).isFile()).isTrue();
        return !exists(to) && exists(to.getParent()) && FileUtil.copy(fs, from, fs, to, true, getConf());
    }
}
