package dev.riskset.integration;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** HDFS for a driver that is to be killed: it stops for good before it renames a path of the name that a setting gives. */
public final class StallingHdfs extends DistributedFileSystem {
    static final String STALLED = "stalled before moving ";
    static final String SETTING = "riskset.test.stall";

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        while (from.getName().equals(getConf().get(SETTING))) {
            System.out.println(STALLED + from.getName());
            LockSupport.park();
        }
        return super.rename(from, to);
    }
}
