package dev.riskset.integration;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;

/** S3A for a driver that is to be killed: it stops for good when it has published a part of a result, before its summary. */
public final class StallingS3 extends FilterFileSystem {
    public StallingS3() throws ReflectiveOperationException {
        // The tests are compiled without hadoop-aws.
        super(Class.forName("org.apache.hadoop.fs.s3a.S3AFileSystem")
                .asSubclass(FileSystem.class)
                .getConstructor()
                .newInstance());
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        while (from.getName().equals("summary.csv")) {
            System.out.println(StallingHdfs.STALLED + from.getName());
            LockSupport.park();
        }
        return super.rename(from, to);
    }
}
