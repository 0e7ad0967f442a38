namespace Shop;

public enum Status { Open, Shipped, Refunded }

public record Line(string Sku, decimal Price, int Quantity = 1);

public record Order(long Id, string Customer, DateOnly Ordered, Status Status, List<Line> Lines, string? Note);
