package io.plumbline.cli;

import io.plumbline.host.HostSettings;
import io.plumbline.server.Host;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

/** Hosts on loopback for tests, with the options of the command line. */
public final class Hosts {

    private Hosts() {}

    /** On a free port, with test-data unless the options say otherwise. */
    public static Host start(String options, String... token) throws IOException {
        return Host.start(settings(options, token), line -> {});
    }

    /** What it would start with. */
    public static HostSettings settings(String options, String... token) {
        Map<String, List<String>> given = new HashMap<>(Map.of(
                "--port",
                List.of("0"),
                "--data",
                List.of(Needs.root().resolve("test-data").toString())));
        String[] words = options.split(" ");
        for (int i = 1; i < words.length; i += 2) {
            given.put(words[i - 1], List.of(words[i]));
        }
        return ServeCommand.settings(given, Arrays.stream(token).findFirst());
    }

    /** Asks until an answer passes a test, for two minutes at most. */
    public static <T> T await(Callable<T> question, Predicate<T> test) throws Exception {
        for (int turn = 0; turn < 6000; turn++) {
            T answer = question.call();
            if (test.test(answer)) {
                return answer;
            }
            Thread.sleep(20);
        }
        throw new AssertionError("It never came to pass: " + question.call());
    }
}
