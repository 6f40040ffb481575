// Transfers keep the total, so no balance exceeds it.
pragma solidity >=0.8.0;

contract Token {
    mapping(address => uint) balance;
    uint total;

    function mint(address to, uint amount) public {
        total += amount;
        balance[to] += amount;
    }

    function send(address from, address to, uint amount) public {
        require(balance[from] >= amount);
        balance[from] -= amount;
        balance[to] += amount;
    }

    function check(address owner) public view {
        assert(balance[owner] <= total); // holds
        assert(balance[owner] == total); // fails
    }
}
