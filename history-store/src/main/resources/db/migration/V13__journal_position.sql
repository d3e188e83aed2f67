-- A journal that is made anew has another topic id, and counts its offsets from 0 again.
create table market.journal_position (
    topic_id       text    not null,
    partition      integer not null,
    consumer_group text    not null,
    next_offset    bigint  not null,
    primary key (topic_id, partition, consumer_group)
);
