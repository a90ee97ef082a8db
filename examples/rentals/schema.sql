PRAGMA foreign_keys = ON;

CREATE TABLE IF NOT EXISTS customers (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    version INTEGER NOT NULL DEFAULT 1,
    data TEXT NOT NULL,
    record AS (json_object('id', id, 'version', version, 'data', json(data))),
    email TEXT AS (data ->> 'email') UNIQUE
);

CREATE TABLE IF NOT EXISTS equipment (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    version INTEGER NOT NULL DEFAULT 1,
    data TEXT NOT NULL,
    record AS (json_object('id', id, 'version', version, 'data', json(data))),
    code TEXT AS (data ->> 'code') UNIQUE
);

CREATE TABLE IF NOT EXISTS rentals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    version INTEGER NOT NULL DEFAULT 1,
    data TEXT NOT NULL,
    record AS (json_object('id', id, 'version', version, 'data', json(data))),
    customer INTEGER AS (data ->> 'customer') REFERENCES customers
);

CREATE TABLE IF NOT EXISTS bookings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    version INTEGER NOT NULL DEFAULT 1,
    data TEXT NOT NULL,
    record AS (json_object('id', id, 'version', version, 'data', json(data)))
);

-- The equipment in each rental's lines, so that none is deleted while a rental has it.
CREATE TABLE IF NOT EXISTS rented (
    rental INTEGER REFERENCES rentals ON DELETE CASCADE,
    equipment INTEGER REFERENCES equipment
);
CREATE TRIGGER IF NOT EXISTS rental_created AFTER INSERT ON rentals BEGIN
    INSERT INTO rented SELECT new.id, value ->> 'equipment' FROM json_each(new.data, '$.lines');
END;
CREATE TRIGGER IF NOT EXISTS rental_updated AFTER UPDATE ON rentals BEGIN
    DELETE FROM rented WHERE rental = new.id;
    INSERT INTO rented SELECT new.id, value ->> 'equipment' FROM json_each(new.data, '$.lines');
END;

-- Both values are kept, so that each reader gets the changes in their own language.
CREATE TABLE IF NOT EXISTS history (
    kind TEXT NOT NULL,
    record INTEGER NOT NULL,
    at TEXT NOT NULL DEFAULT (strftime('%FT%TZ')),
    author TEXT NOT NULL,
    before TEXT,
    after TEXT
);
CREATE INDEX IF NOT EXISTS history_of_record ON history (kind, record);

-- What a list page searches in and filters by, and how it sorts each of its columns.
CREATE VIEW IF NOT EXISTS customers_list AS
SELECT id, record, concat_ws(' ', data ->> 'name', email, data ->> 'city') AS words, data ->> 'kind' AS filter,
    data ->> 'name' COLLATE NOCASE AS name, email, data ->> 'city' COLLATE NOCASE AS city, data ->> 'kind' AS kind
FROM customers;

CREATE VIEW IF NOT EXISTS equipment_list AS
SELECT id, record, concat_ws(' ', data ->> 'name', code) AS words, data ->> 'category' AS filter,
    data ->> 'name' COLLATE NOCASE AS name, code, data ->> 'category' AS category,
    CAST(data ->> 'daily_price' AS REAL) AS daily_price
FROM equipment;

CREATE VIEW IF NOT EXISTS rentals_list AS
SELECT rentals.id, rentals.record, concat(customers.data ->> 'name', ', ', customers.data ->> 'city') AS words,
    rentals.data ->> 'status' AS filter,
    customers.data ->> 'name' COLLATE NOCASE AS customer, rentals.data ->> 'status' AS status,
    rentals.data ->> 'pick_up' AS pick_up, rentals.data ->> 'return_by' AS return_by
FROM rentals JOIN customers ON customers.id = rentals.customer;

CREATE VIEW IF NOT EXISTS bookings_list AS
SELECT id, record, concat_ws(' ', data ->> 'name', data ->> 'email') AS words, data ->> 'category' AS filter,
    data ->> 'name' COLLATE NOCASE AS name, data ->> 'email' AS email, data ->> 'category' AS category,
    data ->> 'pick_up' AS pick_up
FROM bookings;
