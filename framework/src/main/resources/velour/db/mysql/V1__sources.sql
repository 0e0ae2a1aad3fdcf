-- Pages and assets, for content.driver=db. A deleted source keeps its row, with no content, so that other servers see it go.
CREATE TABLE velour_sources (
    path VARBINARY(2048) NOT NULL PRIMARY KEY,
    revision VARCHAR(64),
    size BIGINT NOT NULL,
    content LONGBLOB,
    change_number BIGINT NOT NULL
);
CREATE INDEX velour_sources_by_change ON velour_sources (change_number);

-- One row. Each write first raises the number, which also makes writers take turns.
CREATE TABLE velour_source_changes (id INTEGER NOT NULL PRIMARY KEY, latest BIGINT NOT NULL);
INSERT INTO velour_source_changes (id, latest) VALUES (1, 0);
