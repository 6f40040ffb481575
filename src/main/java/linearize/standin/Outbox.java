package linearize.standin;

import java.io.IOException;
import linearize.input.Replies;

/**
 * The replies that have not been sent. A command takes two positions of the {@link Replies}, as a verdict goes out
 * before its witness. What another process has sent is not sent again.
 */
final class Outbox {
    private final Replies replies;
    private final StringBuilder held = new StringBuilder();
    private int successesHeld;
    private int successesSent;
    private int answered;

    Outbox(Replies replies) {
        this.replies = replies;
    }

    /** How many commands have had their replies. */
    int answered() {
        return answered;
    }

    int successes() {
        return successesSent;
    }

    boolean holdsSuccess() {
        return successesHeld > 0;
    }

    /** Whether another process has replied to so many commands. */
    boolean wasAnswered(int commands) {
        return 2 * commands <= replies.position();
    }

    /** Whether another process has sent the verdict for the question at this index. */
    boolean hadVerdict(int index) {
        return 2 * index < replies.position();
    }

    void add(String text) {
        held.append(text);
    }

    void addSuccess() {
        held.append("success\n");
        successesHeld++;
    }

    /** So many commands have been obeyed. */
    void done(int commands) throws IOException {
        if (wasAnswered(commands)) send(commands);
    }

    void sendVerdict(int index, String word) throws IOException {
        held.append(word).append('\n');
        flush(2 * index + 1);
    }

    void send(int commands) throws IOException {
        flush(2 * commands);
        answered = commands;
    }

    private void flush(int position) throws IOException {
        if (position > replies.position() && !held.isEmpty()) replies.send(held.toString(), position);
        held.setLength(0);
        successesSent += successesHeld;
        successesHeld = 0;
    }
}
