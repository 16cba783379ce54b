package dev.riskset.io;

import dev.riskset.Internal;
import java.util.regex.Pattern;

/** Keeps secrets out of manifests and messages. */
@Internal
public final class Credentials {
    /** Azure's URIs name a container there. A secret key may hold slashes. */
    private static final Pattern USER = Pattern.compile(
            "(?<=://)(?<!abfs://|abfss://|wasb://|wasbs://)(?:[^/@\\s:]*+:(?!\\d+/)[^@\\s]*+|[^/@\\s]++)@");

    private static final Pattern SETTING = Pattern.compile(
            "(?i)([?&;][\\w.-]{0,40}(?:sig|signature|token|secret|password|pwd|key|credential))=[^&;\\s'\"]++");

    private Credentials() {}

    /** A text without the user, password or signature of any URI in it. */
    public static String hide(String text) {
        return SETTING.matcher(USER.matcher(text).replaceAll("")).replaceAll("$1=***");
    }
}
