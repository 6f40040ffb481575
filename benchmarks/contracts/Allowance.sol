// Nobody spends more than was granted.
pragma solidity >=0.8.0;

contract Allowance {
    mapping(address => uint) granted;
    mapping(address => uint) spent;

    function grant(address who, uint amount) public {
        granted[who] += amount;
    }

    function spend(address who, uint amount) public {
        require(spent[who] + amount <= granted[who]);
        spent[who] += amount;
    }

    function check(address who) public view {
        assert(spent[who] <= granted[who]); // holds
        assert(spent[who] == 0 || spent[who] < granted[who]); // fails
    }
}
