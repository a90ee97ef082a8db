-- Generated data: 20,000 customers, some equipment and 60 rentals. None of it is real.
BEGIN;

WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 20000)
INSERT INTO customers (data)
SELECT json_object(
    'name', concat_ws(' ',
        '["Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Juniper", "Larch", "Maple", "Oak", "Rowan"]' ->> (n % 11),
        '["Roofing", "Gardens", "Events", "Builders", "Joinery", "Paving", "Studio"]' ->> (n % 7),
        n),
    'email', 'office' || n || '@example.com',
    'city', '["Berlin", "Bremen", "Dresden", "Hamburg", "Kiel", "Leipzig"]' ->> (n % 6),
    'kind', iif(n % 5 = 0, 'Private', 'Business'),
    'archived', json(iif(n % 97 = 0, 'true', 'false')))
FROM numbers;

INSERT INTO equipment (data)
SELECT json_object('name', column1, 'code', column2, 'category', column3, 'daily_price', column4, 'retired', json('false'))
FROM (VALUES
    ('Hammer drill', 'PT-100', 'PowerTools', '14.50'),
    ('Angle grinder', 'PT-110', 'PowerTools', '9.90'),
    ('Floor sander', 'PT-120', 'PowerTools', '39.00'),
    ('Mini excavator', 'EA-200', 'Earthmoving', '129.00'),
    ('Plate compactor', 'EA-210', 'Earthmoving', '34.50'),
    ('Scaffold tower', 'AC-300', 'Access', '45.00'),
    ('Scissor lift', 'AC-310', 'Access', '110.00'),
    ('Hedge trimmer', 'GA-400', 'Garden', '16.00'),
    ('Wood chipper', 'GA-410', 'Garden', '72.50'));

WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 60)
INSERT INTO rentals (data)
SELECT json_object(
    'customer', n * 13,
    'status', '["Reserved", "PickedUp", "Returned"]' ->> (n % 3),
    'pick_up', strftime('%FT07:00:00Z', 'now', (n % 3 * -7 + n % 5 + 2) || ' days'),
    'return_by', strftime('%FT15:00:00Z', 'now', (n % 3 * -7 + n % 5 + 8) || ' days'),
    'lines', json((
        SELECT json_group_array(json_object('equipment', id, 'quantity', 1 + n % 2, 'daily_price', data ->> 'daily_price'))
        FROM equipment WHERE id IN (1 + n % 9, 1 + (n + 4) % 9))),
    'note', NULL)
FROM numbers;

COMMIT;
