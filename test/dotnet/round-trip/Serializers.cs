#!/usr/bin/env dotnet
// Prints each sample as every serializer writes it, one JSON object a line.
#:property PublishAot=false
#:package Newtonsoft.Json@13.0.3
#:include Contracts.cs
using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Xml.Serialization;
using Kennel;
using Newtonsoft.Json;
using Json = System.Text.Json.JsonSerializer;

string Written(Action<Stream> write)
{
    var stream = new MemoryStream();
    write(stream);
    return Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF');
}

void Print<T>(string name, string type, T value, bool hasXml)
{
    string Newtonsoft(TypeNameHandling names, PreserveReferencesHandling references) => JsonConvert.SerializeObject(
        value, typeof(T), new JsonSerializerSettings { TypeNameHandling = names, PreserveReferencesHandling = references });
    string Contract(bool references) => Written(stream => new DataContractSerializer(
        typeof(T), new DataContractSerializerSettings { PreserveObjectReferences = references }).WriteObject(stream, value));
    string ContractJson(EmitTypeInformation names) => Written(stream => new DataContractJsonSerializer(
        typeof(T), new DataContractJsonSerializerSettings { EmitTypeInformation = names }).WriteObject(stream, value));

    var texts = new Dictionary<string, string>
    {
        ["Newtonsoft, Auto and Objects"] = Newtonsoft(TypeNameHandling.Auto, PreserveReferencesHandling.Objects),
        ["Newtonsoft, All and None"] = Newtonsoft(TypeNameHandling.All, PreserveReferencesHandling.None),
        ["Newtonsoft, All and All"] = Newtonsoft(TypeNameHandling.All, PreserveReferencesHandling.All),
        ["DataContractSerializer"] = Contract(false),
        ["DataContractSerializer with references"] = Contract(true),
        ["DataContractJsonSerializer"] = ContractJson(EmitTypeInformation.AsNeeded),
        ["DataContractJsonSerializer with types"] = ContractJson(EmitTypeInformation.Always),
    };
    if (hasXml) texts["XmlSerializer"] = Written(stream => new XmlSerializer(typeof(T)).Serialize(stream, value));
    Console.WriteLine(Json.Serialize(new { name, type, plain = Json.Serialize(value), texts }));
}

void Add<T>(T full, T sparse, bool hasXml = true)
{
    var type = typeof(T).Name;
    Print($"a full {type}", type, full, hasXml);
    Print($"a sparse {type}", type, sparse, hasXml);
    Print($"a list of {type}", $"List<{type}>", new List<T> { full, sparse, full }, hasXml);
}

var bern = new Address { City = "Bern", Zip = "0300" };
var dog = new Dog { Name = " R&x_x0020_ ", Care = Care.Walks | Care.Diet };
var cat = new Cat { Name = "Tom", Grade = '7' };
var made = new DateTime(2024, 2, 29, 13, 5, 9, 120, DateTimeKind.Utc);

Add<Pet>(dog, cat);
Add(
    new Owner { Number = long.MaxValue, Home = bern, Work = bern, Pets = [dog, cat, dog], Phones = ["1", "2"], Visits = [[1, 2], [], [3]] },
    new Owner { Pets = [cat], Phones = ["007"] });
Add(
    new Booking
    {
        Id = Guid.AllBitsSet,
        Stay = Stay.Cancelled,
        Made = made,
        Arrival = new(2024, 3, 1, 1, 0, 0, TimeSpan.FromMinutes(330)),
        Length = -new TimeSpan(400, 2, 3, 4, 5),
        Room = 0,
        Fee = new() { Currency = "EUR", Amount = 1.500m },
        Photo = [215, 109, 248],
        Doses = [1, 2],
    },
    new Booking { Made = made, Arrival = made, Fee = new() { Currency = "CHF", Amount = 0.0m } });
Add(
    new Register
    {
        Counts = new() { ["a b"] = 1, ["Key"] = 2 },
        Desks = new() { [Stay.Cancelled] = bern, [Stay.Present] = bern },
        Last = new("a", long.MinValue),
        Best = Tuple.Create(1, "b"),
        Format = new(1, 10),
    },
    new Register { Counts = new() { ["a"] = 1 }, Last = new("b", 0) },
    hasXml: false);
