// Deposits and withdrawals, with a running total.
pragma solidity >=0.8.0;

contract Vault {
    mapping(uint => uint) held;
    uint total;

    function deposit(uint key, uint amount) public {
        held[key] += amount;
        total += amount;
    }

    function withdraw(uint key) public {
        assert(total >= held[key]); // holds
        total -= held[key];
        held[key] = 0;
    }

    function check(uint key) public view {
        assert(held[key] == 0 || total > held[key]); // fails
    }
}
