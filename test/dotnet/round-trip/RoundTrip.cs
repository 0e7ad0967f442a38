#!/usr/bin/env dotnet
// `write` prints each sample as System.Text.Json writes it. `read` deserializes the texts on standard input with the
// default settings, and prints them serialized again. Both print one JSON object a line.
#:property PublishAot=false
#:include Model.cs
using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using Depot;

var samples = new Dictionary<string, (string Name, Type Type, object Value)>();
void Add<T>(string name, string type, T value) where T : notnull => samples.Add(name, (type, typeof(T), value));

var id = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e");
var day = new DateTime(2024, 2, 29, 13, 5, 9);
var odd = -new TimeSpan(1, 2, 3, 4) - TimeSpan.FromTicks(1);
var point = new Point { X = 0.1, Y = -1e21 };

Add("least integers", "Integers", new Integers(
    sbyte.MinValue, 0, short.MinValue, 0, int.MinValue, 0, long.MinValue, 0, Int128.MinValue, 0));
Add("greatest integers", "Integers", new Integers(
    sbyte.MaxValue, byte.MaxValue, short.MaxValue, ushort.MaxValue, int.MaxValue, uint.MaxValue,
    long.MaxValue, ulong.MaxValue, Int128.MaxValue, UInt128.MaxValue));
Add("least fractions", "Fractions", new Fractions(Half.MinValue, float.MinValue, double.MinValue, decimal.MinValue));
Add("greatest fractions", "Fractions", new Fractions(Half.MaxValue, float.MaxValue, double.MaxValue, decimal.MaxValue));
Add("finest fractions", "Fractions", new Fractions(Half.Epsilon, float.Epsilon, double.Epsilon, 1e-28m));
Add("everyday fractions", "Fractions", new Fractions((Half)0.1, 0.1f, 0.1 + 0.2, 12.500m));
Add("large whole fractions", "Fractions", new Fractions((Half)2048, 16777216f, 123456789012345680000d, 1000m));
Add("negative zero", "Fractions", new Fractions(Half.NegativeZero, -0f, -0d, 0.00m));
Add("earliest moments", "Moments", new Moments(
    DateOnly.MinValue, TimeOnly.MinValue, DateTime.MinValue, DateTimeOffset.MinValue, TimeSpan.MinValue, DayOfWeek.Sunday));
Add("latest moments", "Moments", new Moments(
    DateOnly.MaxValue, TimeOnly.MaxValue, DateTime.MaxValue, DateTimeOffset.MaxValue, TimeSpan.MaxValue, DayOfWeek.Saturday));
Add("moments with ticks", "Moments", new Moments(
    new(2024, 2, 29), new(1), DateTime.SpecifyKind(day.AddTicks(1), DateTimeKind.Utc),
    new(day.AddTicks(1230), TimeSpan.FromMinutes(-570)), odd, DayOfWeek.Thursday));
Add("round moments", "Moments", new Moments(
    new(1970, 1, 1), new(9, 30), day, new(day, TimeSpan.FromHours(14)), TimeSpan.Zero, DayOfWeek.Monday));
Add("escaped texts", "Texts", new Texts(
    true, '"', " <a&b>\t\"é\\ 😀\u0000\u2028\r\n", id, new("https://example.com/a%20b?q=é#top"), new(1, 2, 3, int.MaxValue)));
Add("empty texts", "Texts", new Texts(false, '\0', "", Guid.Empty, new("mailto:a@example.com"), new(1, 10)));
Add("texts that look like no value", "Texts", new Texts(false, ' ', "null", Guid.AllBitsSet, new("urn:a:b"), new(0, 0, 0)));
Add("least choices", "Choices", new Choices(Status.Lost, Serial.First, Handling.None, 0));
Add("greatest choices", "Choices", new Choices(
    Status.Shipped, Serial.Last, Handling.Delicate | Handling.Cold, Zones.North | Zones.South | Zones.Offshore));
Add("choices past a double", "Choices", new Choices(Status.Draft, Serial.Odd, Handling.Delicate, Zones.Offshore));
Add("absent optionals", "Optionals", new Optionals(null, null, null, null, null, null, null, null, null));
Add("present optionals", "Optionals", new Optionals(0, long.MinValue, 0.10m, odd, Status.Draft, "N/A", [0], point, [1, null]));
Add("empty optionals", "Optionals", new Optionals(0, 0, 0, TimeSpan.Zero, Status.Draft, "x", [], default(Point), []));
Add("bytes", "Binary", new Binary([0, 251, 255], [0, 251, 255], [[1], [], [215, 109, 248]], new byte[] { 1, 2 }, [3, 4], [-128, 127]));
Add("no bytes", "Binary", new Binary([], [], [], default, [], []));
Add("dictionaries", "Maps", new Maps(
    new() { [Status.Shipped] = 1.10m, [Status.Lost] = -1 },
    new() { [Handling.Fragile | Handling.Cold] = Handling.Delicate, [Handling.None] = Handling.None },
    new() { [2] = "two", [10] = "ten", [-1] = "below" },
    new() { [long.MaxValue] = long.MinValue },
    new() { [id] = [1, 2, 3] },
    new() { [odd] = TimeSpan.FromDays(400), [TimeSpan.Zero] = TimeSpan.FromMilliseconds(500) },
    new() { [new(2024, 2, 29)] = [Status.Packed, Status.Packed] },
    new() { [new(day, TimeSpan.FromHours(2))] = true },
    new() { [true] = 1, [false] = 0 },
    new() { [1.50m] = 1e-7 },
    new() { [""] = [], ["__proto__"] = new() { [DayOfWeek.Friday] = new(17, 0) } }));
Add("keys that look like metadata", "Dictionary<string, string>",
    new Dictionary<string, string> { ["name"] = "a", ["$type"] = "b", ["__type"] = "c", ["$values"] = "d" });
Add("keys out of order", "Dictionary<int, int>", new Dictionary<int, int> { [10] = 1, [2] = 2 });
Add("collections", "Collections", new Collections(
    [long.MaxValue, 1], ["b", "a"], new() { ["z"] = 1, ["y"] = 2 }, new() { [2] = Status.Lost, [1] = Status.Packed },
    new([1.0m, 2.00m]), new([odd, TimeSpan.Zero]), [id], [3, 3], [long.MinValue], [point], [9, 8],
    ImmutableSortedDictionary<string, Serial>.Empty.Add("k", Serial.Odd), [[1, 2], []]));
Add("pairs", "Pairs", new Pairs(Tuple.Create(1, "one", odd), new(Status.Packed, long.MaxValue), [new("a", 1.0m), new("a", 2m)]));
Add("a page of structs", "Page<Money>", new Page<Money> { Items = [new(9.90m, "EUR")], Total = 9007199254740993 });
Add("a page of pages", "Page<Page<Status>>", new Page<Page<Status>> { Items = [new() { Items = [Status.Lost] }] });
Add("a page of bytes", "Page<byte>", new Page<byte> { Items = [1, 2] });
Add("a class that is a list", "Route", new Route { point, default });
Add<Payment>("a text tag", "Payment", new Transfer(new(1m, "CHF"), odd));
Add<Parcel>("a number tag", "Parcel", new ColdCrate { Grams = 1, Celsius = -18.5f });
Add<Parcel>("a tag on the base", "Parcel", new Parcel { Grams = 2 });
Add("a derived type by itself", "Card", new Card(new(5m, "USD"), "0042"));

var buyer = new Customer { Id = long.MaxValue, Name = "Zoë", Visits = 3, Points = 9007199254740993 };
var order = new Order
{
    Buyer = buyer,
    Receiver = buyer,
    Carrier = Carrier.Ship,
    Payments = [new Card(new(5.00m, "USD"), "0042"), new Transfer(new(1m, "CHF"), TimeSpan.FromDays(2))],
    Parcels = [new Parcel(), new Crate { Handling = Handling.Cold }, new ColdCrate { Celsius = 4 }],
    Route = [point],
    Prices = new() { ["net"] = new(4.20m, "EUR") },
};
Add("an order", "Order", order);
Add("an order twice", "List<Order>", new List<Order> { order, order });
Add("an order with an object", "Order", new Order { Buyer = buyer, Extra = new { big = ulong.MaxValue, exact = 1.10m, text = "5" } });

void Print(object line) => Console.WriteLine(JsonSerializer.Serialize(line));

if (args[0] == "write")
{
    var preserving = new JsonSerializerOptions { ReferenceHandler = ReferenceHandler.Preserve };
    var naming = new JsonSerializerOptions(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } };
    foreach (var (name, (type, clr, value)) in samples)
        Print(new
        {
            name,
            type,
            first = JsonSerializer.Serialize(value, clr),
            preserved = JsonSerializer.Serialize(value, clr, preserving),
            web = JsonSerializer.Serialize(value, clr, naming),
        });
    return;
}

while (Console.ReadLine() is { } line)
{
    var given = JsonSerializer.Deserialize<Dictionary<string, string>>(line)!;
    var clr = samples[given["name"]].Type;
    try
    {
        Print(new { second = JsonSerializer.Serialize(JsonSerializer.Deserialize(given["ours"], clr), clr) });
    }
    catch (Exception error) when (error is JsonException or NotSupportedException)
    {
        Print(new { second = $"refused: {error.Message}" });
    }
}
