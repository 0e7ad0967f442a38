// Classes that every serializer of .NET can write.
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Xml.Serialization;

namespace Kennel;

public enum Stay { Booked, Present = 5, Cancelled = -1 }

[Flags]
public enum Care { None = 0, Walks = 1, Diet = 2 }

public class Address
{
    public string City { get; set; } = "";
    public string Zip { get; set; } = "";
}

[KnownType(typeof(Dog)), KnownType(typeof(Cat))]
[XmlInclude(typeof(Dog)), XmlInclude(typeof(Cat))]
[JsonDerivedType(typeof(Dog), "dog"), JsonDerivedType(typeof(Cat), "cat")]
public abstract class Pet
{
    public string Name { get; set; } = "";
}

public class Dog : Pet
{
    public Care Care { get; set; }
}

public class Cat : Pet
{
    public char Grade { get; set; }
}

[XmlRoot("owner")]
public class Owner
{
    [XmlAttribute] public long Number { get; set; }
    public Address? Home { get; set; }
    public Address? Work { get; set; }
    public List<Pet> Pets { get; set; } = [];
    [XmlElement("phone")] public List<string> Phones { get; set; } = [];
    public List<List<int>> Visits { get; set; } = [];
}

public class Fee
{
    [XmlAttribute] public string Currency { get; set; } = "";
    [XmlText] public decimal Amount { get; set; }
}

public class Booking
{
    public Guid Id { get; set; }
    public Stay Stay { get; set; }
    public DateTime Made { get; set; }
    public DateTimeOffset Arrival { get; set; }
    public TimeSpan Length { get; set; }
    public int? Room { get; set; }
    public Fee Fee { get; set; } = new();
    public byte[] Photo { get; set; } = [];
    public List<byte> Doses { get; set; } = [];
}

/// <summary>XmlSerializer cannot write this one.</summary>
public class Register
{
    public Dictionary<string, int> Counts { get; set; } = [];
    public Dictionary<Stay, Address> Desks { get; set; } = [];
    public KeyValuePair<string, long> Last { get; set; }
    public Tuple<int, string>? Best { get; set; }
    public Version? Format { get; set; }
}
