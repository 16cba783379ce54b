package dev.riskset.io.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Names this process, so that a later run on the same machine sees at once that it has ended. */
final class LocalProcess {
    private LocalProcess() {}

    static String current() {
        return machine() + " " + ProcessHandle.current().pid();
    }

    /** False also where that cannot be told. */
    static boolean hasEnded(String process) {
        String[] parts = process.split(" ", -1);
        return parts.length == 2
                && !parts[0].isEmpty()
                && parts[0].equals(machine())
                && parts[1].matches("\\d{1,18}")
                && !ProcessHandle.of(Long.parseLong(parts[1]))
                        .map(ProcessHandle::isAlive)
                        .orElse(false);
    }

    /** A host's name will not do, since containers share it but not their process ids; nor can users always see each other's. */
    private static String machine() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
                    + System.getProperty("user.name").hashCode();
        } catch (IOException notLinux) {
            return "";
        }
    }
}
