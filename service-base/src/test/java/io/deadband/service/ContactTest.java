package io.deadband.service;

import static java.time.Instant.ofEpochSecond;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ContactTest {
    private final Contact contact = new Contact();

    @Test
    void aPauseOfTheServiceBreaksContactAsASilentBrokerDoes() {
        contact.answered(ofEpochSecond(0));
        contact.answered(ofEpochSecond(10));
        assertThat(contact.isUnbrokenSince(ofEpochSecond(1))).isTrue();

        contact.answered(ofEpochSecond(70));
        assertThat(contact.isUnbrokenSince(ofEpochSecond(1))).isFalse();
        assertThat(contact.isUnbrokenSince(ofEpochSecond(71))).isTrue();

        contact.failed(ofEpochSecond(72));
        contact.answered(ofEpochSecond(73));
        assertThat(contact.isUnbrokenSince(ofEpochSecond(71))).isFalse();
    }
}
