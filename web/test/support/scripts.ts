// What a person does at each HTML form of the gallery. A text presses that button, and an object fills in inputs.
// They first give the input `wrong[0]` the text `wrong[1]`. `read` is what the server must then read.

const password = "a long passphrase";
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const url = (name, text) => `data:text/plain;name=${name};base64,${btoa(text)}`;

export const scripts = {
  sign_up: {
    steps: [
      {
        fullName: "Test User",
        email: "user@example.com",
        age: "30",
        plan: "Professional",
        terms: true,
      },
    ],
    secrets: { password, again: password },
    wrong: ["age", "thirty"],
    read: { fullName: "Test User", password, age: 30, plan: "pro", newsletter: false, terms: true },
  },
  order: {
    steps: [
      {
        customer: "Zoë & Co",
        shipping: "Express courier",
        note: "\na\nb",
        "lines[0][sku]": "AB-1",
      },
      "Update: Shipping",
      { phone: "1", "address[street]": "s", "address[postcode]": "12345" },
      "Add: Lines",
      { "lines[1][sku]": "CD-2", "lines[1][quantity]": "3" },
      "Move up: Line 2",
    ],
    wrong: ["lines[0][sku]", "cd"],
    read: {
      ...{ customer: "Zoë & Co", phone: "1", note: "\na\nb", tip: null },
      lines: [
        { sku: "CD-2", quantity: 3 },
        { sku: "AB-1", quantity: 1 },
      ],
    },
  },
  widgets: {
    steps: [
      { story: "a\nb", homepage: "https://example.com", host: "example.com", color: "#ff8800" },
      { day: "2024-02-29", alarm: "07:30", initial: "😀", volume: "4", step: "10", price: "19.99" },
      { months: "Twice a year", indoors: "Outdoors", toppings: "Goat cheese", sides: ["Olives"] },
    ],
    wrong: ["step", "7"],
    read: {
      ...{ story: "a\nb", color: "#ff8800", day: "2024-02-29", alarm: "07:30:00", initial: "😀" },
      ...{ volume: 4, step: 10, price: 19.99, months: 6, indoors: false, toppings: ["GoatCheese"] },
      ...{ sides: ["Olives"], source: "Shop", campaign: 7, version: 2 },
    },
  },
  optional: {
    steps: [
      { preset: "", count: "1", answer: "No", vote: "Yes", extra: '{"a": 1}' },
      ...["Add: Section", "Add: Point", "Add: Names", "Add: Tags", "Remove: Tags 1"],
      { "section[title]": "t", "point[0]": "1", "point[1]": "-1", "names[0]": "n" },
    ],
    wrong: ["extra", "{a"],
    read: {
      ...{ text: null, blank: "", preset: null, count: 1, answer: false, vote: true, tags: null },
      ...{ sizes: null, names: ["n"], point: [1, -1], extra: { a: 1 } },
      section: { title: "t", columns: 3, visible: false, rows: [] },
    },
  },
  collections: {
    steps: [
      ...["Add: Flags", "Add: Grid", "Add: Grid 1", "Add: Shapes", "Add: Counts", "Add: Levels"],
      { "grid[0][0]": "4", "shapes[0]": "Circle", "corner[0]": "1", "corner[1]": "2" },
      "Update: Shape 1",
      { "shapes[0][Circle][radius]": "5", "entry[0]": "e", "entry[1]": "3", anything: "[null]" },
      {
        "counts[0][key]": 'a["',
        "counts[0][value]": "5",
        "levels[0][key]": "9",
        "levels[0][value]": "High",
      },
    ],
    wrong: ["counts[0][value]", "4"],
    read: {
      ...{ words: [], flags: [false], grid: [[4]], shapes: [{ shape: "Circle", radius: 5 }] },
      ...{
        corner: [1, 2],
        entry: ["e", 3],
        counts: { 'a["': 5 },
        levels: { 9: "High" },
        anything: [null],
      },
    },
  },
  enums: {
    steps: [
      { external: "Record", internal: "Card", adjacent: "Pair", untagged: "Text", mixed: "Unit" },
      "Update: Untagged",
      { "external[Record][Record][name]": "n", "internal[Card][name]": "1", "untagged[Text]": "5" },
      { "adjacent[Pair][value][0]": "1", "adjacent[Pair][value][1]": "2" },
    ],
    wrong: ["internal[Card][name]", "n"],
    read: {
      ...{ external: { Record: { name: "n", rank: 1 } }, internal: { type: "Card", name: 1 } },
      ...{
        adjacent: { type: "Pair", value: [1, 2] },
        untagged: "5",
        mixed: "Unit",
        optional: null,
      },
    },
  },
  flattened: {
    steps: [
      {
        name: "n",
        "channel~in": "Mail",
        "retry~in": "Limited",
        "job[id]": "1",
        "job[schedule~in]": "Never",
      },
      "Add: Others",
      { "channel~in[Mail][to]": "a@example.com", "retry~in[Limited][times]": "2" },
      { "labels[others~in][0][key]": "k", "labels[others~in][0][value]": "v" },
    ],
    wrong: ["labels[others~in][0][key]", "owner"],
    read: {
      ...{ port: 443, channel: "Mail", to: "a@example.com", retry: "Limited", times: 2 },
      ...{ job: { id: 1, Never: null }, labels: { owner: null, k: "v" } },
    },
  },
  recursion: {
    steps: [
      { "menu[title]": "a", "chain[value]": "1", filter: "Not" },
      ...["Add: Children", "Add: Next"],
      { "menu[children][0][title]": "b", "chain[next][value]": "2", "filter[Not][inner]": "Is" },
      "Update: Inner",
      { "filter[Not][inner][Is][value]": "3" },
    ],
    wrong: ["chain[next][value]", "300"],
    read: {
      menu: { title: "a", children: [{ title: "b", children: [] }] },
      chain: { value: 1, next: { value: 2, next: null } },
      filter: { op: "Not", inner: { op: "Is", value: 3 } },
    },
  },
  conditions: {
    steps: [
      { "host[pet]": "Dog", amount: "5", payment: "Cash" },
      "Update: Pet",
      { "host[pet_name]": "Rex", "host[needs_walks]": true, tip: "1" },
      "Update: Needs walks",
    ],
    wrong: ["host[pet_name]", "R"],
    read: {
      host: { pet: "Dog", pet_name: "Rex", needs_walks: true, walks: 2 },
      tip: 1,
      share: null,
    },
  },
  consent: {
    steps: [{ tariff: "Adult", card: "Collect", accepts: true }],
    wrong: ["accepts", false],
    read: { account: null, allows_debit: false, tariff: "Adult", card: "Collect", accepts: true },
  },
  other_crates: {
    steps: [
      {
        day: "2030-01-31",
        opens: "09:30",
        local: "2030-01-31T09:30",
        instant: "2030-01-31T09:30:00Z",
      },
      { amount: "1.50", address: "::1" },
    ],
    wrong: ["amount", "1,500"],
    read: {
      day: "2030-01-31",
      opens: "09:30:00",
      local: "2030-01-31T09:30:00",
      amount: "1.50",
      due: null,
    },
  },
  files: {
    steps: [
      { letter: file("a.txt", "a"), attachments: [file("b.txt", "b"), file("c.txt", "c")] },
      { prices: file("p.csv", "1") },
    ],
    wrong: ["prices", file("p.txt", "1")],
    read: {
      letter: url("a.txt", "a"),
      photo: null,
      attachments: [url("b.txt", "b"), url("c.txt", "c")],
    },
  },
  checks: {
    steps: [{ room: "attic", first_day: "1", last_day: "2" }, "Add: Seats", { "seats[0]": "2" }],
    wrong: ["room", "Attic"],
    read: { reference: "B-1", room: "attic", seats: [2] },
  },
  booking: {
    steps: [
      {
        guest: " Test User ",
        arrival: "2030-01-31",
        departure: "2030-02-01",
        phone: "+44 20 7946 0000",
      },
    ],
    wrong: ["departure", "2030-01-30"],
    read: { guest: "Test User", departure: "2030-02-01", phone: "+442079460000" },
  },
  wizard: {
    steps: [
      {
        name: "Test User",
        email: "user@example.com",
        guests: "9",
        has_music: true,
        cleans_up: true,
      },
      "Update: Has music",
      { quiet_from: "22:00" },
    ],
    wrong: ["name", "test"],
    read: { has_music: true, quiet_from: "22:00:00" },
  },
  secrets: {
    steps: ["Add: Hooks", "Add: Proxy", { "hooks[0][url]": "/a" }],
    secrets: { "hooks[0][secret]": "plum", "proxy[host]": "pear" },
    wrong: ["hooks[0][url]", ""],
    read: { hooks: [{ url: "/a", secret: "plum" }], token: null, proxy: { host: "pear" } },
  },
  existing: {
    steps: [{ site_id: "ab", "api[name]": "n", "api[weight]": "3" }],
    wrong: ["api[weight]", "0"],
    read: { site_id: "ab", timeout: null, images: null, others: [] },
  },
  adjusted: {
    steps: [
      { city: "Munich", name: "n", floor: "2" },
      "Add: Links",
      { "links[0][url]": "https://example.com", "links[0][note]": "x" },
    ],
    wrong: ["floor", "11"],
    read: {
      city: "muc",
      salary: null,
      floor: 2,
      links: [{ url: "https://example.com", note: "x" }],
    },
  },
  translated: {
    steps: [{ traveller: "Test User", seat: "Gang", bicycle: "Ja" }],
    wrong: ["traveller", "T"],
    read: { traveller: "Test User", seat: "Aisle", bicycle: true },
  },
};
