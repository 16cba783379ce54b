package dev.riskset.integration;

import java.io.IOException;

/** HDFS for a driver that is to be killed: it stops for good before it renames a path of the name that a setting gives. */
public final class StallingHdfs extends org.apache.hadoop.hdfs.DistributedFileSystem {
    static final String STALLED = "stalled before moving ";
    static final String SETTING = "riskset.test.stall";

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to) throws IOException {
        while (from.getName().equals(getConf().get(SETTING))) {
            System.out.println(STALLED + from.getName());
            java.util.concurrent.locks.LockSupport.park();
        }
        return super.rename(from, to);
    }
}
